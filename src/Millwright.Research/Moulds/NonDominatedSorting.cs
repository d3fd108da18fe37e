using Millwright.Compiled;
using Millwright.Research.Operators;
using Millwright.Research.Running;
using Millwright.Search;

namespace Millwright.Research.Moulds;

/// <summary>NSGA-II on the makespan and the unavailability of presses and moulds.</summary>
internal sealed class NonDominatedSorting(Trial trial)
{
    private readonly MouldDecoder decoder = new(trial);
    private readonly int size = trial.Settings.Whole("population");
    private readonly (double Failure, double Repair)?[] rates =
        [.. trial.Shop.Problem.Resources.Select((resource, r) => RatesOf(resource, trial.Shop.Stations[r].Wear))];

    public void Run()
    {
        var (rng, breeder, marked) = (trial.Rng, new Breeder(decoder), new bool[decoder.JobCount]);
        var (crossoverRate, mutationRate) = (trial.Settings.Number("crossover-rate"), trial.Settings.Number("mutation-rate"));
        Member[] members = [.. Enumerable.Range(0, 2 * size).Select(_ => new Member { Genes = decoder.NewGenes() })];
        trial.Front = () => FirstFront(members);
        foreach (var member in members)
        {
            member.Genes.Draw(rng);
            Evaluate(member);
        }
        // The members are sorted by merit, so the better of two is the one further ahead.
        MouldGenes Tournament() => members[rng.Pair(size).Low].Genes;
        foreach (var _ in trial.Generations())
        {
            Sort(members);
            foreach (var child in members.AsSpan(size))
            {
                var (low, high) = rng.Chance(crossoverRate) ? rng.Pair(marked.Length + 1) : (0, 0);
                child.IsEvaluated = false;
                Array.Clear(marked);
                marked.AsSpan(low..high).Fill(true);
                breeder.Cross(Tournament(), marked, Tournament(), child.Genes);
                if (rng.Chance(mutationRate))
                    breeder.Mutate(child.Genes);
                Evaluate(child);
            }
        }
    }

    /// <summary>Orders the members by front, and within a front the least crowded first.</summary>
    public static void Sort(Member[] members)
    {
        // With two objectives, a sweep by the first finds the fronts.
        var fronts = new List<List<Member>>();
        foreach (var member in members.OrderBy(member => member.Makespan).ThenBy(member => member.Unavailability))
        {
            member.Front = fronts.FindIndex(front =>
                front[^1].Unavailability > member.Unavailability
                || (front[^1].Unavailability == member.Unavailability && front[^1].Makespan == member.Makespan));
            if (member.Front < 0)
                fronts.Add([]);
            fronts[member.Front = member.Front < 0 ? fronts.Count - 1 : member.Front].Add(member);
        }
        foreach (var front in fronts)
        {
            var (longer, safer) = (front[^1].Makespan - front[0].Makespan, front[0].Unavailability - front[^1].Unavailability);
            for (var i = 0; i < front.Count; i++)
            {
                front[i].Room = i == 0 || i == front.Count - 1 ? double.PositiveInfinity
                    : longer == 0 ? 0
                    : ((front[i + 1].Makespan - front[i - 1].Makespan) / longer)
                        + ((front[i - 1].Unavailability - front[i + 1].Unavailability) / safer);
            }
        }
        members.OrderBy(member => member.Front).ThenByDescending(member => member.Room).ToArray().CopyTo(members, 0);
    }

    // Without figures of its own, a resource fails at its limit on average, and a repair takes its longest service.
    private static (double, double)? RatesOf(Resource resource, WearCurve? wear) =>
        resource.Reliability is { } known ? (1 / (double)known.MeanTimeToFailure, 1 / (double)known.MeanTimeToRepair)
        : wear is not null ? (1.0 / wear.Limit, 1.0 / Math.Max(1, wear.LongestService))
        : null;

    /// <summary>The first front of the population that would have survived, by rising makespan.</summary>
    private IEnumerable<(Plan, double)> FirstFront(Member[] members)
    {
        var distinct = members.Where(member => member.IsEvaluated)
            .DistinctBy(member => (member.Makespan, member.Unavailability))
            .ToArray();
        Sort(distinct);
        return distinct.Take(size)
            .Where(member => member.Front == 0)
            .OrderBy(member => member.Makespan)
            .Select(member => (decoder.PlanOf(member.Genes), member.Unavailability));
    }

    private void Evaluate(Member member)
    {
        member.Makespan = decoder.Makespan(member.Genes);
        member.IsEvaluated = true;
        member.Unavailability = 0;
        for (var r = 0; r < rates.Length; r++)
        {
            if (rates[r] is var (failure, repair))
                member.Unavailability += failure / (failure + repair) * (1 - Math.Exp(-(failure + repair) * decoder.PeakAge(r)));
        }
    }

    public sealed class Member
    {
        public required MouldGenes Genes { get; init; }

        /// <summary>
        /// False from the moment that the genes change, since the run may end before they are evaluated.
        /// </summary>
        public bool IsEvaluated { get; set; }

        public double Makespan { get; set; }

        public double Unavailability { get; set; }

        public int Front { get; set; }

        /// <summary>The crowding distance.</summary>
        public double Room { get; set; }
    }
}
