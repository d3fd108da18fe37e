using Millwright.Compiled;
using Millwright.Dates;
using Millwright.Search.Bounds;

namespace Millwright.Conflicts;

/// <summary>Says why even the smallest lot is too much for a resource: for a strict service rule, an oven or a pool.</summary>
internal sealed class Misfits(Shop shop, LeastWork least, TimeWords words)
{
    private const long SecondsOfLongestMonth = (31 * 24 * 3600) + 3600;

    /// <summary>Null if every group has a member that can take the way, whose order arrives at the given time at the earliest.</summary>
    public string? Of(int step, Way way, long head)
    {
        for (var place = 0; place < way.Held.Length; place++)
        {
            var group = place == 0 ? way.Held.AsSpan(0, 1) : way.Needs[place - 1];
            var why = Of(step, way, place, group[0], head);
            for (var member = 1; why is not null && member < group.Length; member++)
                why = Of(step, way, place, group[member], head) is null ? null : why;
            if (why is not null)
                return least.IsSplit(step) ? $"{why}, even in its smallest lot" : why;
        }

        return null;
    }

    private string? Of(int step, Way way, int place, int station, long head)
    {
        var isExact = !shop.Rules.Has(RuleSet.RoundedAmounts);
        if (shop.Stations[station].IsPool)
            return isExact ? Overdraws(step, way, place, station, way.Anticipatory ? 0 : head) : null;
        if (step >= shop.OperationCount)
            return null;
        return place == 0 && isExact && way.Size > shop.Stations[station].OvenRoom ? Overfills(way) : Outlasts(step, way, station);
    }

    private string Overfills(Way way)
    {
        var oven = shop.Problem.Resources[way.Machine];
        return $"takes up {ConflictWording.Amount(way.Size / shop.WayMaker.Scales.Ovens.Factor)} in {oven.Id}, "
            + $"which holds {ConflictWording.Amount(oven.Batch!.Capacity)}";
    }

    private string? Overdraws(int step, Way way, int place, int pool, long from)
    {
        var (capacity, resource, amount) = (shop.Stations[pool].Capacity!, shop.Problem.Resources[pool], way.Amounts[place]);
        var length = (way.PhaseOf(place) == Phase.Run ? 0 : least.SetupOf(step, way)) + (way.PhaseOf(place) == Phase.Setup ? 0 : way.Run);
        string Share(long scaled) => ConflictWording.Amount(scaled / shop.WayMaker.Scales.Pools.Factor);
        if (length == 0)
            return null;
        if (amount > capacity.Most)
            return $"needs {Share(amount)} of {resource.Id}, of which there is never more than {Share(capacity.Most)}";
        return resource.Members.Count > 0 || HasStretch(capacity, amount, from, length) ? null
            : $"needs {Share(amount)} of {resource.Id} for {words.Length(length)}, and from {words.At(from)} on "
                + "there is never that much for that long";
    }

    // Work holds its share while it pauses, so it needs one unbroken stretch.
    private static bool HasStretch(Capacity capacity, long amount, long from, long length)
    {
        for (long t = from, until; t < Calendar.Far; t = until)
        {
            if (capacity.At(t, out until) < amount)
                from = until;
            else if (until - from >= length)
                return true;
        }

        return false;
    }

    private string? Outlasts(int step, Way way, int station)
    {
        var rules = shop.Stations[station].AllRules;
        for (var number = 0; number < rules.Length; number++)
        {
            var rule = rules[number];
            if (!rule.Strict || IsResetInMidRun(step, rules, number))
                continue;
            var resource = shop.Problem.Resources[station].Id;
            var name = rule.Rule.Id is { } id ? $" for {id}" : "";
            var usage = rule.PerCycle && least.IsInOven(step, way) ? 1 : rule.Usage(way);
            string Use(long amount) => rule.PerCycle ? $"{amount}" : words.Length(amount);
            var stretches = 1.0 + TasksInMidRun(step, station, rule.Rule);
            if (usage > stretches * rule.Limit)
                return $"alone wears {resource} by {Use(usage)}, past its strict limit of {Use(rule.Limit)}{name}";
            if (least.SetupOf(step, way) + way.Run is var length && length > stretches * LongestInterval(rule.Rule))
                return $"takes {words.Length(length)}, but {resource} has a strict service interval of {Interval(rule.Rule)}{name}";
        }

        return null;
    }

    // A service that takes no time can be done even inside work that may not pause.
    private bool IsResetInMidRun(int step, WearCurve[] rules, int rule) => Array.Exists(rules, other =>
        other.Interrupts && other.Resets.Contains(rule) && (shop.Steps[step].Pauses != Pauses.Never || other.ShortestService == 0));

    // Each can reset the rule once, and so adds one stretch of work at most.
    private int TasksInMidRun(int step, int station, ServiceRule rule) => shop.Problem.Resources[station].Tasks.Count(task =>
        task.Interrupts && task.Includes.Contains(rule.Id) && (shop.Steps[step].Pauses != Pauses.Never || task.Duration == 0));

    private long? LongestInterval(ServiceRule rule) =>
        rule.MaxElapsedMonths is { } months ? (months * SecondsOfLongestMonth / (int)shop.Problem.Clock!.Unit) + 1 : rule.MaxElapsed;

    private string Interval(ServiceRule rule) => rule.MaxElapsedMonths switch
    {
        null => words.Length(rule.MaxElapsed!.Value),
        1 => "1 month",
        var months => $"{months} months",
    };
}
