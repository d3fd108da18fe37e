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
    // Work that may not pause, and has fitted into none of so many stretches, is taken never to fit.
    private const int MostStretchesTried = 800;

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

    /// <summary>The same where the setup and the run have hours of their own, or maintenance interrupts them.</summary>
    public readonly Slot Earliest(InterruptedHours setupHours, InterruptedHours runHours, long setup, long run)
    {
        var from = FirstBegin(setupHours.Plain, runHours.Plain, setup, run);
        var first = Spread(setupHours, runHours, from, setup, run);
        var slot = first;
        for (var tries = 0; tries < MostStretchesTried && slot.End <= Math.Min(setupHours.Plain.End, runHours.Plain.End); tries++)
        {
            // No later begin starts or ends sooner, so none fits before the one that would get there without a pause.
            var unbroken = pauses == Pauses.Always ? slot.Begin : pauses == Pauses.Run ? slot.Start - setup : slot.End - run - setup;
            if (unbroken == slot.Begin)
                return slot;
            slot = Spread(setupHours, runHours, unbroken, setup, run);
        }

        return first with { NoRoom = true };
    }

    /// <summary>Something that only the run needs is not there until then.</summary>
    public void StartAfter(long free) => StartFrom = Math.Max(StartFrom, free);

    /// <summary>The latest begin from which the work ends by the given time; below 0 if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long LatestBegin(Hours hours, long endBy, long setup, long run, Pauses pauses) => hours.Latest(endBy, setup, run, pauses);

    private static Slot Spread(InterruptedHours setupHours, InterruptedHours runHours, long from, long setup, long run)
    {
        var begin = setup > 0 ? setupHours.Open(from) : run > 0 ? runHours.Open(from) : from;
        var setupEnd = setupHours.Finish(begin, setup);
        var start = run > 0 ? runHours.Open(setupEnd) : setupEnd;
        return new Slot { Begin = begin, Start = start, End = runHours.Finish(start, run) };
    }

    // Each bound is the instant after the last one from which the work would get there too soon.
    private readonly long FirstBegin(Hours setupHours, Hours runHours, long setup, long run)
    {
        var setupEnd = Math.Max(StartFrom, run == 0 ? EndFrom : 0);
        if (run > 0 && EndFrom > BeginFrom + setup + run)
            setupEnd = Math.Max(setupEnd, runHours.Rewind(EndFrom - 1, run) + 1);
        if (setupEnd <= BeginFrom + setup)
            return BeginFrom;
        if (run > 0)
            setupEnd = runHours.Rewind(setupEnd, 1) + 1;
        return Math.Max(BeginFrom, setup == 0 ? setupEnd : setupHours.Rewind(setupEnd - 1, setup) + 1);
    }
}
