using Millwright.Dates;

namespace Millwright.Checking;

/// <summary>An operation, service or task as the schedule places it.</summary>
internal abstract class Activity(Resource[] held, long begin, long start, long end)
{
    /// <summary>For messages about it.</summary>
    public required TimeWords Words { get; init; }

    /// <summary>The machine, or the maintained resource, and then the others.</summary>
    public Resource[] Held => held;

    public long Begin => begin;

    public long Start => start;

    public long End => end;

    /// <summary>Null where a faulty interval leaves the working time unknown.</summary>
    public WorkingTime? Calendar { get; init; }

    /// <summary>Whether it is history, and so needs to keep no rule.</summary>
    public bool IsPast { get; init; }

    /// <summary>Whether it is history that is known, and not merely assumed, so that no replay changes it.</summary>
    public bool IsReported { get; init; }

    public long Setup { get; set; }

    public long Run { get; set; }

    /// <summary>What came just before on each held resource.</summary>
    public Activity?[] Previous { get; } = new Activity?[held.Length];

    /// <summary>Its place among all the activities of the schedule.</summary>
    public int Index { get; set; }

    public virtual Pauses Pauses => Pauses.Always;

    public abstract string Name { get; }

    public virtual Violation Breaks(Rule rule, string message, Resource? resource = null) => new()
    {
        Rule = rule,
        Message = message,
        Resource = (resource ?? held[0]).Id,
        When = new TimeRange(begin, end),
    };

    public override string ToString() => $"{Name} on {held[0].Id} {Words.Span(begin, end)}";
}
