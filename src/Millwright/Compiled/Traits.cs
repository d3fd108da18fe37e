namespace Millwright.Compiled;

/// <summary>A shop's scale, and what follows from its rules. The search picks its methods from these and the rules alone.</summary>
internal sealed class Traits
{
    // Where time costs nothing, it still settles ties at this share of what money counts for.
    private const double LeastTimeShare = 0.01;

    // A way that is so many times slower than the quickest, such as sending the work out, is seldom used and does not set the scale.
    private const double LastResortFactor = 4;

    // With fewer limited waits than this share, most orders can still queue up somewhere.
    private const double LeastShareTied = 0.3;

    private readonly bool[] isBestAtSomething;
    private double moneySlope;

    public Traits(Shop shop)
    {
        var (rules, goal) = (shop.Rules, shop.Goal);
        HasPrecedences = rules.Has(RuleSet.Routes);
        HasChangeovers = rules.Has(RuleSet.Changeovers);
        HasSetups = rules.Has(RuleSet.Setups | RuleSet.Changeovers);
        HasWear = rules.Has(RuleSet.Wear);
        HasPlantRules = rules.Has(RuleSet.PlantRules);
        LastBreak = shop.Problem.Resources.SelectMany(resource => resource.Downtime).Max(span => (long?)span.End) ?? 0;
        isBestAtSomething = BestAtSomething(shop);
        MeasureOperations(shop, out var hasHoldingCosts);
        MeasureMaintenance(shop);
        MeasurePrices(shop);
        MeasureSlopes(shop);

        if (rules.Has(RuleSet.LongestWaits))
        {
            var waits = shop.Steps.Where(step => step.Successors.Length > 0);
            ShareTied = waits.Average(double? (step) => step.MaxLag == Calendar.Far ? 0 : 1) ?? 0;
        }

        HasBudget = rules.Has(RuleSet.Budget) && hasHoldingCosts && HasPrecedences;
        var waitingCosts = HasPrecedences && (goal.Counts(Measure.QueueTime) || (goal.Counts(Measure.HoldingCost) && hasHoldingCosts));
        WantsIdleTime = HasBudget || waitingCosts || rules.Has(RuleSet.Anchors | RuleSet.Earliness);
        RacesMakespan = goal.Counts(Measure.Makespan) && goal.CountsOnly(Measure.Makespan) && !rules.Has(RuleSet.Anchors);
        MayMissShifts = rules.Has(RuleSet.Shifts) && rules.Has(RuleSet.LimitedPauses);
        NeedsReplays = goal.Counts(Measure.ExpectedMakespan) || (rules.Has(RuleSet.Scenarios) && (MayMissShifts || MayMissStops(shop)));
    }

    /// <summary>The most resources that one step holds.</summary>
    public int MostHeld { get; private set; } = 1;

    /// <summary>How many resources serve as some operation's machine.</summary>
    public int Machines { get; private set; }

    public double TypicalRun { get; private set; }

    public double TypicalHoldingCost { get; private set; }

    /// <summary>The most that any operation can take with its setup and its lag, pauses apart.</summary>
    public double LongestStep { get; private set; }

    /// <summary>A time by which any plan without shifts, deliberate idle time or maintenance has ended.</summary>
    public double Horizon { get; private set; }

    /// <summary>About what one unit of time costs in the measure that weighs most.</summary>
    public double Slope { get; private set; }

    /// <summary>The same without money, by which a price can be weighed against a delay.</summary>
    public double TimeSlope { get; private set; }

    /// <summary>About the part of the objective, in money and wear, that no choice of the search can save.</summary>
    public double Unavoidable { get; private set; }

    /// <summary>The share of the waits between operations that have a limit.</summary>
    public double ShareTied { get; }

    /// <summary>Whether so many waits have a limit that plans are best built order by order.</summary>
    public bool IsTightlyTied => ShareTied >= LeastShareTied;

    public bool HasChoices { get; private set; }

    public bool HasPrecedences { get; }

    public bool HasChangeovers { get; }

    public bool HasSetups { get; }

    public bool HasWear { get; }

    public bool HasPlantRules { get; }

    /// <summary>Whether there is a holding budget that waiting could use up.</summary>
    public bool HasBudget { get; }

    /// <summary>Whether beginning later than possible can pay.</summary>
    public bool WantsIdleTime { get; }

    /// <summary>Whether some work that may not pause could be too long for every shift.</summary>
    public bool MayMissShifts { get; }

    /// <summary>Whether the scenarios count, or could leave a step without room between two stops.</summary>
    public bool NeedsReplays { get; }

    /// <summary>Whether the objective only rises with the makespan.</summary>
    public bool RacesMakespan { get; }

    /// <summary>The end of the last fixed downtime.</summary>
    public long LastBreak { get; }

    /// <summary>Whether one of an operation's ways is far slower than another, on a machine that is best at nothing.</summary>
    public bool IsLastResort(Way way, Way[] ways) => !isBestAtSomething[way.Machine] && Length(way) > LastResortFactor * ways.Min(Length);

    /// <summary>Takes in what a first plan shows of the objective. No thread may be searching yet.</summary>
    public void Rescale(Shop shop, in Figures figures)
    {
        shop.Goal.NoteMetTargets(figures);
        MeasureSlopes(shop);
    }

    private static long Length(Way way) => way.Run + way.Setup;

    private static bool[] BestAtSomething(Shop shop)
    {
        var isBest = new bool[shop.Stations.Length];
        foreach (ref readonly var step in shop.Steps.AsSpan(0, shop.OperationCount))
        {
            var least = long.MaxValue;
            foreach (var way in step.Ways)
                least = Math.Min(least, Length(way));
            foreach (var way in step.Ways)
                isBest[way.Machine] |= Length(way) == least;
        }

        return isBest;
    }

    private static long LongestSetup(Shop shop, Way way)
    {
        var setup = way.Setup;
        foreach (var table in shop.Stations[way.Machine].Changeovers)
            setup += table.Longest;
        return setup;
    }

    private static bool MayMissStops(Shop shop)
    {
        var stops = shop.Periodic.Select(station => shop.Stations[station].Periodic!);
        var shortestGap = stops.Min(stop => (long?)stop.MinInterval - stop.Duration) ?? Calendar.Far;
        return shop.Steps.Any(step => step.Pauses != Pauses.Always
            && step.Ways.Any(way => LongestSetup(shop, way) + LongestUnbrokenRun(step, way) > shortestGap));
    }

    private static long LongestUnbrokenRun(in Step step, Way way) =>
        step.Pauses == Pauses.Run ? 1 : way.Scenarios.Length == 0 ? way.Run : way.Scenarios.Max(scenario => scenario.Run);

    private void MeasureOperations(Shop shop, out bool hasHoldingCosts)
    {
        var machines = new HashSet<int>();
        double work = 0, holding = 0, serialLength = 0, latestRelease = 0;
        foreach (ref readonly var step in shop.Steps.AsSpan(0, shop.OperationCount))
        {
            double sum = 0, slowest = 0;
            foreach (var way in step.Ways)
            {
                machines.Add(way.Machine);
                sum += IsLastResort(way, step.Ways) ? step.Ways.Min(Length) : Length(way);
                slowest = Math.Max(slowest, way.Run + LongestSetup(shop, way));
                MostHeld = Math.Max(MostHeld, way.Held.Length);
                HasChoices |= way.HasChoice || step.Ways.Length > 1;
            }

            work += sum / step.Ways.Length;
            holding += step.HoldingCost;
            serialLength += slowest + step.Lag;
            latestRelease = Math.Max(latestRelease, step.Release);
            LongestStep = Math.Max(LongestStep, slowest + step.Lag);
        }

        var count = Math.Max(1, shop.Flow.Count(step => !shop.Steps[step].Ways[0].IsEmpty));
        hasHoldingCosts = holding > 0;
        Machines = Math.Max(1, machines.Count);
        TypicalRun = Math.Max(1, work / count);
        TypicalHoldingCost = hasHoldingCosts ? holding / count : 1;
        Horizon = Math.Max(latestRelease, LastBreak) + serialLength;
    }

    private void MeasureMaintenance(Shop shop)
    {
        foreach (var task in shop.Steps[shop.OperationCount..shop.FirstService])
            MostHeld = Math.Max(MostHeld, task.Ways[0].Held.Length);
        foreach (var station in shop.Stations)
        {
            foreach (var rule in station.AllRules)
                MostHeld = Math.Max(MostHeld, rule.Service.Held.Length);
        }
    }

    private void MeasurePrices(Shop shop)
    {
        if (shop.Tariff is not { } tariff)
            return;
        foreach (var step in shop.Steps.AsSpan(0, shop.FirstService))
            Unavoidable += step.Ways.Min(way => tariff.Charge(shop.Stations, way, way.Held, way.Setup));
        moneySlope = Unavoidable / (TypicalRun * Math.Max(1, shop.FirstService));
        foreach (var station in shop.Stations)
        {
            foreach (var rule in station.AllRules)
                Unavoidable += rule.Economy!.OwedCharge(rule.InitialAge);
        }
    }

    private void MeasureSlopes(Shop shop)
    {
        var goal = shop.Goal;
        var count = Math.Max(1, shop.Orders.Length);
        var weight = shop.Orders.Sum(order => order.Weight) / count;
        var earliness = shop.Orders.Sum(order => order.EarlinessWeight) / count;
        double[] slopes =
        [
            goal.Weight(Measure.Makespan) + goal.Weight(Measure.ExpectedMakespan),
            weight * (goal.Weight(Measure.Tardiness) + goal.Weight(Measure.FlowTime) + (goal.Weight(Measure.LateJobs) / TypicalRun)),
            earliness * goal.Weight(Measure.Earliness),
            goal.Weight(Measure.QueueTime) + (goal.Weight(Measure.HoldingCost) * TypicalHoldingCost),
            goal.Weight(Measure.SetupTime),
            goal.Weight(Measure.MaintenanceTime),
            goal.Weight(Measure.MaxTardiness),
            goal.Weight(Measure.MaintenanceDelay),
            shop.Anchors?.Weight ?? 0,
        ];
        Slope = Math.Max(slopes.Max(), moneySlope) is > 0 and var steepest ? steepest : 1;
        TimeSlope = shop.Tariff is null ? Slope : Math.Max(slopes.Max(), LeastTimeShare * Slope);
    }
}
