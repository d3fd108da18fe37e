using Millwright.Research.Operators;
using Millwright.Research.Running;

namespace Millwright.Research.Moulds;

/// <summary>NSGA-II on the makespan and the unavailability of presses and moulds. The trial keeps the least makespan.</summary>
internal sealed class NonDominatedSorting(Trial trial)
{
    private readonly MouldDecoder decoder = new(trial);
    private readonly int size = trial.Settings.Whole("population");
    private readonly (double Failure, double Repair)?[] rates = [.. trial.Shop.Problem.Resources.Select(RatesOf)];

    public void Run()
    {
        var (rng, breeder, marked) = (trial.Rng, new Breeder(decoder), new bool[decoder.JobCount]);
        var (crossoverRate, mutationRate) = (trial.Settings.Number("crossover-rate"), trial.Settings.Number("mutation-rate"));
        Member[] members = [.. Enumerable.Range(0, 2 * size).Select(_ => new Member { Genes = decoder.NewGenes() })];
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

    private static (double, double)? RatesOf(Resource resource) => resource switch
    {
        { Reliability: { } known } => (1 / (double)known.MeanTimeToFailure, 1 / (double)known.MeanTimeToRepair),
        { Wear: { } wear } => (1.0 / wear.Limit, 1.0 / Math.Max(1, wear.Service.Max(point => point.Time))),
        _ => null,
    };

    private void Evaluate(Member member)
    {
        (member.Makespan, member.Unavailability) = (decoder.Makespan(member.Genes), 0);
        for (var r = 0; r < rates.Length; r++)
        {
            if (rates[r] is var (failure, repair))
                member.Unavailability += failure / (failure + repair) * (1 - Math.Exp(-(failure + repair) * decoder.PeakAge(r)));
        }
    }

    public sealed class Member
    {
        public required MouldGenes Genes { get; init; }

        public double Makespan { get; set; }

        public double Unavailability { get; set; }

        public int Front { get; set; }

        /// <summary>The crowding distance.</summary>
        public double Room { get; set; }
    }
}
