using System.Diagnostics;
using Millwright.Compiled;
using Millwright.Conflicts;
using Millwright.Proving;
using Millwright.Runs;
using Millwright.Search;
using Millwright.Search.Bounds;
using Millwright.Search.Directing;
using Millwright.Search.Teamwork;
using Millwright.Validation;

namespace Millwright.Solving;

/// <summary>The course of one solve, whichever the engine: a first plan, the engine's work, and the checker's verdict.</summary>
internal sealed class Run
{
    // About what checking and writing a plan take.
    public const double ClosingSecondsPerOperation = 10e-6;

    private const double EffortPerIteration = 1e-6;

    private readonly Problem problem;
    private readonly SolveOptions options;
    private readonly RunLimits limits;
    private readonly IProver? prover;
    private readonly IProgress<SolveProgress>? progress;
    private readonly StartingPlan? start;
    private Conflict? conflict;

    public Run(Problem problem, SolveOptions? options, IProver? prover, IProgress<SolveProgress>? progress, CancellationToken cancellation)
    {
        limits = new RunLimits(this.options = options ?? new SolveOptions(), cancellation);
        ProblemValidator.Require(problem);
        FarDates.Require(problem);
        (this.problem, this.prover, this.progress) = (problem, prover, progress);
        start = options?.Start is { } saved ? StartingPlan.Adapt(problem, saved) : null;
    }

    /// <summary>Runs Millwright's own search, with the prover's help where there is one.</summary>
    public SolveResult Search() => Conduct((shop, team) =>
    {
        if (!limits.IsCounted && shop is { Anchors: null, ServicesOnlyWhenDue: false })
            team.Errands = new Errands(shop, team, prover, until => conflict = Explain(shop, team, until, isProved: false));
        if (shop.FirstService > 0 && limits.Iterations > 0 && limits.Elapsed < limits.Seconds)
            team.Run(Strategy.For(shop, team));
        if (prover is not null && limits.IsCounted && !team.Best.Score.IsSound)
            conflict = Explain(shop, team, limits.Seconds, isProved: false);
    });

    /// <summary>Runs the prover alone.</summary>
    public SolveResult Prove() => Conduct((shop, team) =>
    {
        if (shop.Anchors is not null)
            throw new InputException(null, "has no stability weight; use the algorithm auto", "cp-sat");
        var effort = limits.IsCounted ? limits.Iterations * EffortPerIteration : (double?)null;
        var stop = new ProofLimits(() => team.IsDismissed || limits.Elapsed >= limits.Seconds, limits.Threads, limits.Seed, effort);
        var proof = prover!.Prove(shop, team.Copy(), stop with { SelfCheck = limits.SelfCheck }, team.Offer);
        if ((proof.Refusal ?? prover.Failure) is { } failure)
            throw new InputException(null, $"{failure}; use the algorithm auto", "cp-sat");
        team.Raise(proof.Bound);
        if (proof.IsImpossible)
            conflict = Explain(shop, team, limits.Seconds, isProved: true);
    });

    private SolveResult Conduct(Action<Shop, Team> engine)
    {
        var (result, bound, iterations) = (new SolveResult(), (double?)null, 0L);
        try
        {
            limits.Cancellation.ThrowIfCancellationRequested();
            var shop = ShopCompiler.Compile(problem, limits.Cancellation);
            shop.Anchors = options.Anchors is var (places, weight) ? new Anchors(shop, places, weight) : null;
            shop.ServicesOnlyWhenDue = options.ServicesOnlyWhenDue;
            limits.Reserve(ClosingSecondsPerOperation * shop.OperationCount);
            var team = Begin(shop);
            if (!team.Best.Score.IsSound && PlainCauses.Find(shop) is not null)
                conflict = Explain(shop, team, limits.Seconds, isProved: true);
            else
                engine(shop, team);

            // The search sees too little of history to vouch for a bound.
            bound = problem.History is null ? team.LowerBound : null;
            iterations = team.Iterations;
            result = Certify(shop, team.Copy(), bound);
        }
        catch (OperationCanceledException) when (limits.Cancellation.IsCancellationRequested)
        {
            // There is no first plan, but there may be a start.
        }

        if (start is { Objective: { } objective } && !(result.Schedule?.Objective <= objective))
            result = Certificate.Issue(problem, start.Schedule, claimedSound: true, bound);
        return result with
        {
            Conflict = result.Schedule is null ? conflict : null,
            Notes = [.. Notes()],
            Iterations = iterations,
            Elapsed = Stopwatch.GetElapsedTime(limits.Began),
        };
    }

    private IEnumerable<string> Notes()
    {
        foreach (var note in start?.Notes ?? [])
            yield return note;
        if (prover?.Failure is { } failure)
            yield return $"{failure}, so the search went on without its proofs.";
    }

    private SolveResult Certify(Shop shop, Plan plan, double? bound)
    {
        NeedlessServices.Remove(shop, plan);
        return Certificate.Issue(problem, ScheduleTranslator.ToSchedule(shop, plan), plan.Score.IsSound && CanVouch(shop), bound);
    }

    // Of history, and of replays under the plant rules, the search sees only a part.
    private static bool CanVouch(Shop shop) => shop.Remainder is null && !(shop.Traits.HasPlantRules && shop.Chances.Length > 0);

    private Team Begin(Shop shop)
    {
        var team = new Team(shop, limits, LowerBound.Of(shop), progress);
        var opening = new Opening(shop, team);
        if (start is not null)
            opening.Adopt(start.Schedule);
        opening.Dispatch(options.DispatchesByDueDateAlone);
        if (options.Link is { } link)
        {
            link.Offer = opening.Adopt;
            link.Best = () => team.Copy() is { Score.IsSound: true } best
                ? Certify(shop, best, problem.History is null ? team.LowerBound : null).Schedule
                : null;
            link.Opened?.Invoke();
        }

        return team;
    }

    // A proved conflict is worth a moment past the limit, to name it well.
    private Conflict? Explain(Shop shop, Team team, double until, bool isProved)
    {
        var deadline = isProved ? Math.Max(until, limits.Elapsed + 0.2) : until;
        bool ShouldStop() => limits.Cancellation.IsCancellationRequested || limits.Elapsed >= deadline || team.Score.IsSound;
        var attempt = ScheduleTranslator.Judge(shop, team.Copy()).Violations;
        return new ConflictFinder(shop.Remainder?.Problem ?? problem, shop, new Oracle(prover, ShouldStop)).Find(attempt, isProved);
    }
}
