using Millwright.Research.Operators;
using Millwright.Research.Running;

namespace Millwright.Research.JobShops;

/// <summary>Pen-PSO's decoder: each operation begins when its key says, and what that breaks is penalised (equations 8 to 16).</summary>
internal sealed class StartTimeBoard : Board, IRepresentation
{
    private const double ReleaseWeight = 1000;

    private readonly MachineKeys machines;
    private readonly double weight;
    private readonly int[] order;
    private readonly double[] scratch;

    public StartTimeBoard(Trial trial)
        : base(trial)
    {
        (machines, weight, order, scratch) = (new MachineKeys(trial), trial.Settings.Number("penalty"), new int[Count], new double[Count]);
        // Keys start within the time that the work would take if the machines shared it evenly, beyond the last release.
        var span = Shop.Steps.Max(step => step.Release) + (Shop.Traits.TypicalRun * Count / Shop.Traits.Machines);
        Space = new KeySpace([.. Enumerable.Repeat((0.0, span), Count), .. machines.Ranges]);
    }

    public KeySpace Space { get; }

    /// <summary>The penalty of the last plan, unweighted.</summary>
    public double Breach { get; private set; }

    public double Cost(double[] keys)
    {
        Clear();
        var modes = machines.Read(keys);
        KeySpace.Rank(keys.AsSpan(0, Count), order, scratch);
        double breach = 0;
        foreach (var step in order)
        {
            var way = Shop.Steps[step].Ways[modes[step]];
            var isEquipped = Equip(way, Instant(keys[step]), Setup(step, way, LastOn(way.Machine)), Held(step), out var card) == 0;
            breach += (isEquipped ? 0 : card.End - card.Begin) + (ReleaseWeight * Math.Max(0, Shop.Steps[step].Release - card.Begin));
            foreach (var other in Lane(way.Machine))
                breach += Math.Max(0, Math.Min(card.End, Cards[other].End) - Math.Max(card.Begin, Cards[other].Begin));
            // Downtime can push it behind an operation with a later key, whose setup would then be wrong.
            if (LastOn(way.Machine) is var last and not Nobody && Cards[last].Begin >= card.End)
                breach += Cards[last].End - card.Begin;
            Pin(step, card, isEquipped ? way.Held.Length : 1);
        }
        for (var step = 0; step < Count; step++)
        {
            foreach (var predecessor in Shop.Steps[step].Predecessors)
                breach += Math.Max(0, Cards[predecessor].End - Cards[step].Begin);
        }
        return Close(Breach = breach) + (weight * breach);
    }

    /// <summary>Moves start times later until releases and routes would hold in a shop without stops or clashes.</summary>
    public void FollowRoutes(double[] keys)
    {
        var modes = machines.Read(keys);
        foreach (var step in Shop.Flow)
        {
            var spec = Shop.Steps[step];
            keys[step] = Math.Max(spec.Release, spec.Predecessors.Length == 0 ? keys[step] : 0);
            foreach (var predecessor in spec.Predecessors)
            {
                var way = Shop.Steps[predecessor].Ways[modes[predecessor]];
                keys[step] = Math.Max(keys[step], keys[predecessor] + Setup(predecessor, way, Nobody) + way.Run);
            }
        }
    }

    /// <summary>Takes the operations by start time, and moves each later until it breaks nothing. Returns the objective.</summary>
    public double PushApart(double[] keys)
    {
        Clear();
        Open(keys);
        var modes = machines.Read(keys);
        for (var placed = 0; placed < Count; placed++)
        {
            var step = Next(keys);
            var way = Shop.Steps[step].Ways[modes[step]];
            var (last, t) = (LastOn(way.Machine), Math.Max(Instant(keys[step]), Ready(step)));
            t = Math.Max(t, last == Nobody ? 0 : Cards[last].End);
            Card card;
            while (Equip(way, t, Setup(step, way, last), Held(step), out card) is > 0 and var retry)
                t = retry;
            Pin(step, card, way.Held.Length);
        }
        return Close(Breach = 0);
    }

    private static long Instant(double key) => (long)Math.Clamp(key, 0, Validation.Limits.Horizon);

    private int LastOn(int machine) => Lane(machine) is [.., var last] ? last : Nobody;
}
