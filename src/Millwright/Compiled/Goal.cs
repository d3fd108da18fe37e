using System.Runtime.CompilerServices;

namespace Millwright.Compiled;

/// <summary>The objective, as a function of the measures.</summary>
internal sealed class Goal
{
    private const double BelowTarget = 0.001;
    private const double WellWithinTarget = 0.9;

    private readonly (int[] Measures, double Weight, double Target)[] targets;
    private readonly Figures linear;
    private Figures steepest;

    public Goal(IReadOnlyList<ObjectiveTerm> terms, bool hasScenarios, Measure[]? idle = null)
    {
        int Index(Measure measure) => (int)(measure == Measure.ExpectedMakespan && !hasScenarios ? Measure.Makespan : measure);
        var withTargets = new List<(int[], double, double)>();
        foreach (var term in terms)
        {
            int[] measures = [.. term.Measures.Where(measure => idle?.Contains(measure) != true).Select(Index)];
            foreach (var measure in measures)
            {
                linear[measure] += (double)term.Weight * (term.Target is null ? 1 : BelowTarget);
                steepest[measure] += (double)term.Weight;
            }

            if (term.Target is { } target)
                withTargets.Add((measures, (double)term.Weight, (double)target));
        }

        targets = [.. withTargets];
    }

    /// <summary>About what it costs to hold up an order for a unit of time.</summary>
    public double DelayWeight =>
        Weight(Measure.Makespan) + Weight(Measure.Tardiness) + Weight(Measure.FlowTime) + Weight(Measure.MaxTardiness);

    public bool CountsMoney => Counts(Measure.Cost) || Counts(Measure.DeferredCost) || Counts(Measure.Failures);

    public bool CountsDueDates => Counts(Measure.Tardiness) || Counts(Measure.LateJobs) || Counts(Measure.MaxTardiness);

    /// <summary>About what one unit of a measure costs, taking no target as met but those noted.</summary>
    public double Weight(Measure measure) => steepest[(int)measure];

    /// <summary>
    /// Notes the targets that a first plan meets with room to spare. Their terms then hardly count, and must not set the scale of
    /// the search. The objective itself stays as it is.
    /// </summary>
    public void NoteMetTargets(Figures figures)
    {
        foreach (var (measures, weight, target) in targets)
        {
            var isMet = measures.Sum(measure => figures[measure]) < WellWithinTarget * target;
            foreach (var measure in isMet ? measures : [])
                steepest[measure] = Math.Max(linear[measure], steepest[measure] - (weight * (1 - BelowTarget)));
        }
    }

    public bool Counts(Measure measure) => Weight(measure) > 0;

    /// <summary>Whether the given measures are the only ones that count.</summary>
    public bool CountsOnly(params ReadOnlySpan<Measure> measures)
    {
        for (var measure = Measure.Makespan; (int)measure < Figures.Count; measure++)
        {
            if (Counts(measure) && !measures.Contains(measure))
                return false;
        }

        return true;
    }

    /// <summary>The objective where only the makespan counts.</summary>
    public double AtMakespan(long makespan)
    {
        var figures = default(Figures);
        figures[(int)Measure.Makespan] = makespan;
        return Value(figures);
    }

    /// <summary>The longest makespan whose objective is no more than the given one.</summary>
    public int MakespanAt(double objective)
    {
        var makespan = 0;
        for (var bit = 1 << 30; bit > 0; bit >>= 1)
            makespan += AtMakespan(makespan + bit) <= objective ? bit : 0;
        return makespan;
    }

    /// <summary>
    /// The objective's slopes at a plan. From any lower figures on, it rises at least that steeply, once it has used up the room
    /// that those leave below the targets that the plan misses.
    /// </summary>
    public (Figures Slopes, double Room) TangentAt(Figures plan, Figures lower)
    {
        var slopes = linear;
        double room = 0;
        foreach (var (measures, weight, target) in targets.Where(term => term.Measures.Sum(measure => plan[measure]) > term.Target))
        {
            room += weight * Math.Max(0, target - measures.Sum(measure => lower[measure]));
            foreach (var measure in measures)
                slopes[measure] += weight;
        }

        return (slopes, room);
    }

    public double Value(in Figures figures)
    {
        double value = 0;
        for (var m = 0; m < Figures.Count; m++)
            value += linear[m] * figures[m];
        foreach (var (measures, weight, target) in targets)
        {
            var sum = -target;
            foreach (var measure in measures)
                sum += figures[measure];
            value += sum > 0 ? weight * sum : 0;
        }

        return value;
    }
}

/// <summary>A value for each <see cref="Measure"/>.</summary>
[InlineArray(Count)]
internal struct Figures
{
    public const int Count = (int)Measure.DeferredCost + 1;

    private double first;
}
