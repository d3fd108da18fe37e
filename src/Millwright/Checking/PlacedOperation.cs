namespace Millwright.Checking;

/// <summary>An operation as the schedule places it.</summary>
internal sealed class PlacedOperation(Resource[] held, ScheduledOperation entry, Job job, Operation operation)
    : Activity(held, entry.SetupStart, entry.Start, entry.End)
{
    public Job Job => job;

    public Operation Operation => operation;

    public Mode Mode => operation.Modes[entry.Mode];

    public PlacedOperation[] Predecessors { get; set; } = [];

    public long Arrival => Held[0].Anticipatory ? Start : Begin;

    public long Cycles => (long)Math.Ceiling(job.Quantity / Mode.UnitsPerCycle);

    public override Pauses Pauses => operation.Pauses;

    public override string Name => $"{job.Id}/{operation.Id}";

    public long RunTime(decimal duration) => (long)Math.Ceiling(Mode.CycleTime == 0 ? duration : duration + (Cycles * Mode.CycleTime));

    /// <summary>When its successors may arrive, if a run of the given length starts at the given time.</summary>
    public long Releases(long start, long run) =>
        Calendar!.Finish(start, operation.Overlap == 1 ? run : (long)Math.Ceiling(operation.Overlap * run)) + operation.Lag;

    public override Violation Breaks(Rule rule, string message, Resource? resource = null) =>
        base.Breaks(rule, message, resource) with { Job = job.Id, Operation = operation.Id };
}
