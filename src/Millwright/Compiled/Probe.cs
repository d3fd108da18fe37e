using System.Runtime.CompilerServices;

namespace Millwright.Compiled;

/// <summary>
/// The one place where a step gets its times. Whoever plans the step tells the probe what it waits for, and asks for its slot.
/// Every rule acts on one of three instants: the begin of the setup, the start of the run, or its end.
/// </summary>
/// <param name="pauses">Which parts of the work may pause over downtime.</param>
/// <param name="anticipatory">Whether the setup may begin before the order arrives.</param>
internal struct Probe(Pauses pauses, bool anticipatory)
{
    /// <summary>A probe that already waits for the step's release and pin, and for what fed it in history.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Probe(in Step step, bool anticipatory) : this(step.Pauses, anticipatory)
    {
        BeginFrom = anticipatory ? 0 : step.Release;
        StartFrom = Branchless.Max(step.Release, step.FixedStart);
        EndFrom = step.FedAt;
    }

    public long BeginFrom { readonly get; private set; }

    public long StartFrom { readonly get; private set; }

    /// <summary>With an overlap, work may start before its predecessors end, but not end before they do.</summary>
    public long EndFrom { readonly get; private set; }

    /// <summary>Something that the step holds throughout is busy until then.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void WaitUntil(long free) => BeginFrom = Branchless.Max(BeginFrom, free);

    /// <summary>The order, or its first part, arrives then.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ArriveAt(long arrival)
    {
        StartFrom = Branchless.Max(StartFrom, arrival);
        BeginFrom = Branchless.Max(BeginFrom, anticipatory ? 0 : arrival);
    }

    /// <summary>A predecessor hands over its first part at one time, and its last at another. Both include its lag.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Follow(long firstPart, long lastPart)
    {
        ArriveAt(firstPart);
        EndFrom = Branchless.Max(EndFrom, lastPart);
    }

    /// <summary>The start of the run if nothing were ever down. It is exact where the work then lies within one open stretch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly long StartIfOpen(long setup, long run) => Branchless.Max(Branchless.Max(BeginFrom + setup, StartFrom), EndFrom - run);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly Slot Earliest(Hours hours, long setup, long run) => hours.Earliest(BeginFrom, StartFrom, EndFrom, setup, run, pauses);

    /// <summary>The latest begin from which the work ends by the given time; below 0 if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long LatestBegin(Hours hours, long endBy, long setup, long run, Pauses pauses) => hours.Latest(endBy, setup, run, pauses);
}
