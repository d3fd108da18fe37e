using Millwright.Analysis;
using Millwright.Checking;

namespace Millwright.Server.Maintenance;

/// <summary>A resource's wear under one rule, from the beginning of a plan to its end.</summary>
internal sealed class WearCourse
{
    // Enough for a line that is a few hundred pixels wide.
    private const int MostPoints = 200;
    private const int ShareDigits = 3;

    private readonly Ageing ageing;
    private readonly long? interval;
    private readonly WearPoint[] points;

    public WearCourse(Ageing ageing, long from, long until)
    {
        this.ageing = ageing;
        interval = ageing.Rule.PayingInterval() ?? ageing.Rule.Limit;
        points = interval is null && !ageing.Rule.GoesByCalendar ? [] : Thinned([.. Points(from, until).Distinct()]);
    }

    public ResourceWear At(long now)
    {
        var rule = ageing.Rule;
        var ahead = ageing.Steps.Where(step => step.End > now).ToList();
        var age = ahead.Count == 0 ? ageing.Age.Value : AgeDuring(ahead[0], now);
        var due = ahead.Count == 0 ? ageing.Due : ahead[0].Due;
        var serviced = ageing.Steps.Where(step => step.Resets && step.End <= now).Select(step => step.End);
        return new ResourceWear
        {
            Resource = ageing.Resource.Id,
            Rule = rule.Id,
            Per = rule.Per,
            Age = (long)age,
            Limit = rule.Limit,
            BestInterval = rule.PayingInterval(),
            Due = due,
            Share = points.Length == 0 ? null : Point(now, age, serviced.LastOrDefault(-rule.Elapsed), due).Share,
            NextService = ahead.Where(step => step.Resets).Select(step => (long?)step.Begin).FirstOrDefault(),
            Course = points,
        };
    }

    // Work wears only while it runs: neither during its setup, nor while the shop is closed.
    private static double AgeDuring(AgeStep step, long now)
    {
        var start = Math.Max(step.Begin, step.Activity.Start);
        if (now <= start || step.Activity is not PlacedOperation { Calendar: { } hours })
            return step.Before.Value;
        var left = (double)hours.WorkBetween(now, step.End) / Math.Max(1, hours.WorkBetween(start, step.End));
        return Math.Max(0, step.After.Value - (left * step.Used.Value));
    }

    // Of each stretch, the highest point and the lowest stay, so that no service is smoothed away.
    private static WearPoint[] Thinned(WearPoint[] all) => all.Length <= MostPoints ? all :
    [
        .. all.Chunk((2 * all.Length / MostPoints) + 1).SelectMany(stretch => stretch.Where(point =>
            point == stretch.MaxBy(other => other.Share) || point == stretch.MinBy(other => other.Share))),
    ];

    private IEnumerable<WearPoint> Points(long from, long until)
    {
        var serviced = -ageing.Rule.Elapsed;
        var steps = ageing.Steps;
        yield return steps.Count == 0 ? Point(from, ageing.Age.Value, serviced, ageing.Due)
            : Point(Math.Min(from, steps[0].Begin), steps[0].Before.Value, serviced, steps[0].Due);

        // By the calendar alone, the line runs straight from one service to the next.
        foreach (var step in steps.Where(step => step.Resets || interval is not null))
        {
            yield return Point(step.Begin, step.Before.Value, serviced, step.Due);
            yield return step.Resets ? new WearPoint(step.End, 0)
                : Point(step.End, step.After.Value, serviced, step.Due);
            if (step.Resets)
                serviced = step.End;
        }

        yield return Point(until, ageing.Age.Value, serviced, ageing.Due);
    }

    private WearPoint Point(long time, double age, long serviced, long? due)
    {
        var byUse = age / interval ?? 0;
        var byCalendar = due > serviced ? (double)(time - serviced) / (due.Value - serviced) : 0;
        var share = Math.Max(0, Math.Max(byUse, byCalendar));

        // Downwards, so that nothing looks due before it is.
        return new WearPoint(time, Math.Round(share, ShareDigits, MidpointRounding.ToZero));
    }
}
