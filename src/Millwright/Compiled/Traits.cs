namespace Millwright.Compiled;

/// <summary>Which rules a shop uses, and its scale. The search picks its methods from these alone.</summary>
internal sealed class Traits
{
    public Traits(Shop shop)
    {
        var machines = new HashSet<int>();
        double work = 0, holding = 0, longest = 0, latestRelease = 0, longestStep = 0;
        var (mayNotFit, isFed) = (false, false);
        var shortestGap = shop.Periodic.Select(r => shop.Stations[r].Periodic!).Min(stop => (long?)stop.MinInterval - stop.Duration)
            ?? Calendar.Far;
        foreach (ref readonly var step in shop.Steps.AsSpan(0, shop.OperationCount))
        {
            double sum = 0, slowest = 0;
            foreach (var way in step.Ways)
            {
                var changeovers = shop.Stations[way.Machine].Changeovers;
                machines.Add(way.Machine);
                sum += way.Run + way.Setup;
                slowest = Math.Max(slowest, way.Run + way.Setup + (changeovers.Length == 0 ? 0 : changeovers.Sum(table => table.Longest)));
                MostHeld = Math.Max(MostHeld, way.Held.Length);
                HasChangeovers |= changeovers.Length > 0;
                HasSetups |= way.Setup > 0 || changeovers.Length > 0;
                HasChoices |= way.HasChoice || step.Ways.Length > 1;
                HasOverlap |= way.HandOver < way.Run;
                if (step.Pauses != Pauses.Always && shop.Chances.Length > 0)
                    mayNotFit |= LongestUnbroken(step, way, changeovers) > shortestGap;
            }

            work += sum / step.Ways.Length;
            holding += step.HoldingCost;
            HasPrecedences |= step.Waits;
            isFed |= step.FedAt > 0 || (step.Waits && step.Predecessors.Length == 0);
            HasBranches |= step.Predecessors.Length > 1 || step.Successors.Length > 1 || step.Lag > 0
                || (step.Predecessors is [var only] && step.Release > shop.Steps[only].Release);
            (longest, latestRelease) = (longest + slowest + step.Lag, Math.Max(latestRelease, step.Release));
            longestStep = Math.Max(longestStep, slowest + step.Lag);
            HasFixedStarts |= step.FixedStart != Step.NotFixed;
            HasDeadlines |= step.Deadline != Calendar.Far;
        }

        OperationsHoldOne = MostHeld == 1;
        foreach (var way in shop.Steps[shop.OperationCount..shop.FirstService].Select(task => task.Ways[0]))
            MostHeld = Math.Max(MostHeld, way.Held.Length);
        foreach (var station in shop.Stations)
            MostHeld = Math.Max(MostHeld, station.Wear?.Service.Held.Length ?? 0);

        var (goal, count) = (shop.Goal, Math.Max(1, shop.OperationCount));
        Machines = Math.Max(1, machines.Count);
        TypicalRun = Math.Max(1, work / count);
        TypicalHoldingCost = holding > 0 ? holding / count : 1;
        Slope = SteepestSlope(shop);
        HasReleases = latestRelease > 0;
        HasWear = shop.Steps.Length > shop.FirstService;
        HasBudget = double.IsFinite(shop.HoldingBudget) && holding > 0 && HasPrecedences;
        WantsIdleTime = HasBudget || shop.Anchors is not null || goal.Counts(Measure.Earliness)
            || (HasPrecedences && (goal.Counts(Measure.QueueTime) || (goal.Counts(Measure.HoldingCost) && holding > 0)));
        NeedsReplays = goal.Counts(Measure.ExpectedMakespan) || mayNotFit;
        RacesMakespan = goal.Counts(Measure.Makespan) && goal.CountsOnly(Measure.Makespan) && shop.Anchors is null;
        LastBreak = shop.Problem.Resources.SelectMany(resource => resource.Downtime).Max(span => (long?)span.End) ?? 0;
        Horizon = Math.Max(latestRelease, LastBreak) + longest;
        HasShifts = shop.Problem.Resources.Any(resource => resource.Calendar is not null);
        HasEarlierStops = shop.Problem.Resources.Any(resource => resource.Periodic?.LastEnded is not null);
        // Work that may not pause can be too long for every shift.
        var mayMissShifts = HasShifts && Array.Exists(shop.Steps, step => step.Pauses != Pauses.Always);
        NeedsReplays |= mayMissShifts && shop.Chances.Length > 0;
        HasPlainMachines = OperationsHoldOne && shop.OperationCount > 0 && shop.Steps.Length == shop.OperationCount
            && !(HasOverlap || HasFixedStarts || HasDeadlines || isFed) && shop.Anchors is null;
        FitsGraph = HasPlainMachines && longestStep < 1 << 26 && shop.Periodic.Length == 0 && shop.Availability is null
            && !WantsIdleTime && !NeedsReplays && !mayMissShifts;
    }

    /// <summary>The most resources that one step holds.</summary>
    public int MostHeld { get; } = 1;

    /// <summary>How many resources serve as some operation's machine.</summary>
    public int Machines { get; }

    public double TypicalRun { get; }

    public double TypicalHoldingCost { get; }

    /// <summary>About what one unit of time costs in the measure that weighs most.</summary>
    public double Slope { get; }

    public bool OperationsHoldOne { get; }

    public bool HasChoices { get; }

    public bool HasPrecedences { get; }

    /// <summary>Whether some route branches or joins, or has a lag or a release on the way.</summary>
    public bool HasBranches { get; }

    public bool HasReleases { get; }

    public bool HasChangeovers { get; }

    public bool HasSetups { get; }

    public bool HasOverlap { get; }

    public bool HasFixedStarts { get; }

    public bool HasDeadlines { get; }

    public bool HasWear { get; }

    public bool HasBudget { get; }

    /// <summary>Whether some downtime comes back every week, so that there is no last break.</summary>
    public bool HasShifts { get; }

    /// <summary>Whether some periodic stops count from one before the plan.</summary>
    public bool HasEarlierStops { get; }

    /// <summary>Whether beginning later than possible can pay.</summary>
    public bool WantsIdleTime { get; }

    /// <summary>Whether the scenarios count, or could leave a step without room between two stops.</summary>
    public bool NeedsReplays { get; }

    /// <summary>Whether the objective only rises with the makespan.</summary>
    public bool RacesMakespan { get; }

    /// <summary>The end of the last fixed downtime.</summary>
    public long LastBreak { get; }

    /// <summary>A time by which any plan without shifts, deliberate idle time or maintenance has ended.</summary>
    public double Horizon { get; }

    /// <summary>Whether operations hold one machine each, with no services, tasks, overlap, fixed starts or deadlines.</summary>
    public bool HasPlainMachines { get; }

    /// <summary>
    /// Whether every order on the machines is a sound plan, at its best as early as it can be, and no step is too long for
    /// 32 bits.
    /// </summary>
    public bool FitsGraph { get; }

    private double SteepestSlope(Shop shop)
    {
        var goal = shop.Goal;
        var count = Math.Max(1, shop.Orders.Length);
        var (weight, earliness) = (shop.Orders.Sum(order => order.Weight) / count, shop.Orders.Sum(order => order.EarlinessWeight) / count);
        double[] slopes =
        [
            goal.Weight(Measure.Makespan) + goal.Weight(Measure.ExpectedMakespan),
            weight * (goal.Weight(Measure.Tardiness) + goal.Weight(Measure.FlowTime) + (goal.Weight(Measure.LateJobs) / TypicalRun)),
            earliness * goal.Weight(Measure.Earliness),
            goal.Weight(Measure.QueueTime) + (goal.Weight(Measure.HoldingCost) * TypicalHoldingCost),
            goal.Weight(Measure.SetupTime),
            goal.Weight(Measure.MaintenanceTime),
            shop.Anchors?.Weight ?? 0,
        ];
        return slopes.Max() is > 0 and var steepest ? steepest : 1;
    }

    private static long LongestUnbroken(in Step step, Way way, ChangeoverMatrix[] changeovers) =>
        way.Setup + changeovers.Sum(table => table.Longest)
        + (step.Pauses == Pauses.Run ? 1 : way.Scenarios.Length == 0 ? way.Run : way.Scenarios.Max(scenario => scenario.Run));
}
