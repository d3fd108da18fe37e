namespace Millwright.Compiled;

/// <summary>One way to do a step: an operation's mode, or the fixed way of a task or service.</summary>
internal sealed class Way
{
    /// <summary>The mode's number in the problem.</summary>
    public int Mode { get; init; }

    /// <summary>The machine, or the resource that is maintained.</summary>
    public required int Machine { get; init; }

    public required int[][] Needs { get; init; }

    /// <summary>The machine and one sound choice from each group.</summary>
    public required int[] Held { get; init; }

    public long Run { get; init; }

    /// <summary>The part of the run after which successors may begin.</summary>
    public long HandOver { get; init; }

    public long Setup { get; init; }

    public long Cycles { get; init; }

    public bool Anticipatory { get; init; }

    /// <summary>Whether some group offers a choice.</summary>
    public bool HasChoice { get; init; }

    /// <summary>The run and hand-over in each scenario; empty where they are the plan's.</summary>
    public (long Run, long HandOver)[] Scenarios { get; init; } = [];

    /// <summary>Whether no choice of crew does without the resource.</summary>
    public bool MustHold(int resource) => Machine == resource || Array.Exists(Needs, group => group is [var only] && only == resource);
}
