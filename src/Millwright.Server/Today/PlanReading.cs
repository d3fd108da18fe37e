using System.Runtime.CompilerServices;
using Millwright.Analysis;
using Millwright.Explaining;
using Millwright.Server.Plants.Plans;

namespace Millwright.Server.Today;

/// <summary>A plan's facts and reasons, each worked out when it is first asked for. Any thread may ask.</summary>
internal sealed class PlanReading(PlanFacts facts)
{
    private static readonly ConditionalWeakTable<object, PlanReading> Readings = [];

    private readonly Lock reading = new();
    private readonly Dictionary<string, string> delays = [];
    private DelayWords? delayWords;
    private ILookup<(string, MaintenanceKind, long), MaintenanceReason>? reasons;

    public PlanFacts Facts => facts;

    public Dictionary<string, OrderFacts> Orders { get; } = facts.Orders.ToDictionary(order => order.Job.Id);

    public static PlanReading Of(PlantPlan plan) =>
        Readings.GetValue(plan.Schedule, _ => new PlanReading(new PlanFacts(plan.Problem, plan.Schedule)));

    public static PlanReading Of(PlanFacts facts) => Readings.GetValue(facts, _ => new PlanReading(facts));

    /// <summary>What holds an order up, in a sentence.</summary>
    public string Delay(string order)
    {
        lock (reading)
        {
            delayWords ??= new DelayWords(facts);
            if (!delays.TryGetValue(order, out var words))
                delays[order] = words = delayWords.Of(Orders[order]);
            return words;
        }
    }

    /// <summary>Why some maintenance is where it is; null for a periodic stop, and for what has begun.</summary>
    public string? Reason(ScheduledMaintenance entry)
    {
        if (entry.Kind == MaintenanceKind.Periodic || entry.Start < facts.Now)
            return null;
        lock (reading)
        {
            reasons ??= new MaintenanceReasons(facts).All()
                .ToLookup(reason => (reason.Resource, reason.Kind, reason.Start));
            return reasons[(entry.Resource, entry.Kind, entry.Start)]
                .FirstOrDefault(reason => reason.Task == entry.Task && reason.Rule == entry.Rule)?.Reason;
        }
    }
}
