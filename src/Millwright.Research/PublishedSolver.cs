using System.Diagnostics;
using Millwright.Compiled;
using Millwright.Research.Experiments;
using Millwright.Research.Running;
using Millwright.Runs;
using Millwright.Search;
using Millwright.Solving;
using Millwright.Texts;
using Millwright.Validation;

namespace Millwright.Research;

/// <summary>An algorithm as its paper describes it. It takes only that paper's kind of shop, and proves nothing.</summary>
public sealed class PublishedSolver : ISolver, IDetailedSolver
{
    private readonly Settings settings;

    private PublishedSolver(Algorithm algorithm, Settings settings) => (Algorithm, this.settings) = (algorithm, settings);

    /// <summary>Every algorithm, with its paper's defaults.</summary>
    public static IReadOnlyList<PublishedSolver> All { get; } = Frozen.List(
        ((Algorithm[])[.. Moulds.MouldPaper.Algorithms, .. FlowShops.FlowPaper.Algorithms, .. JobShops.JobShopPaper.Algorithms,
            .. Lines.LinePaper.Algorithms]).Select(algorithm => new PublishedSolver(algorithm, new Settings(algorithm.Parameters))));

    /// <inheritdoc/>
    public string Name => Algorithm.Name;

    /// <summary>What it is, and where it was published.</summary>
    public string Source => $"{Algorithm.Summary}, from {Algorithm.Paper.Citation}";

    /// <summary>The problems that it takes.</summary>
    public string Takes => Algorithm.Paper.Takes;

    /// <summary>What <see cref="With"/> can set.</summary>
    public IReadOnlyList<Parameter> Parameters => Frozen.List(Algorithm.Parameters);

    internal Algorithm Algorithm { get; }

    internal Settings Settings => settings;

    /// <summary>The algorithm of this name.</summary>
    /// <exception cref="InputException">There is none.</exception>
    public static PublishedSolver Named(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return All.FirstOrDefault(solver => solver.Name == name)
            ?? throw new InputException(null, $"unknown algorithm '{name}'{Spelling.Hint(name, All.Select(solver => solver.Name))}");
    }

    /// <summary>A copy with one parameter changed.</summary>
    /// <exception cref="InputException">There is no such parameter, or the value does not suit it.</exception>
    public PublishedSolver With(string parameter, string value)
    {
        ArgumentNullException.ThrowIfNull(parameter);
        ArgumentNullException.ThrowIfNull(value);
        return new PublishedSolver(Algorithm, settings.With(Name, parameter, value));
    }

    /// <summary>Runs the algorithm. <see cref="SolveOptions.Iterations"/> counts the plans that it evaluates.</summary>
    /// <exception cref="InputException">The problem is faulty or outside the paper's class, or there is a starting plan.</exception>
    public SolveResult Solve(
        Problem problem,
        SolveOptions? options = null,
        IProgress<SolveProgress>? progress = null,
        CancellationToken cancellationToken = default) =>
        ResultOf(Conduct(problem, options, progress, cancellationToken));

    /// <summary>Runs an algorithm with two objectives, which <c>nsga-ii</c> is, and returns its whole front.</summary>
    /// <exception cref="InputException">
    /// The algorithm has one objective, or <see cref="Solve"/> would throw it.
    /// </exception>
    public ParetoFront FindFront(
        Problem problem,
        SolveOptions? options = null,
        IProgress<SolveProgress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        if (!Algorithm.HasFront)
            throw new InputException(null, "has one objective, and so no front; use the algorithm nsga-ii", Name);
        var trial = Conduct(problem, options, progress, cancellationToken);
        ParetoPlan[] plans =
        [
            .. FrontOf(trial).Select(member =>
                new ParetoPlan(Certify(trial, member.Plan, isSound: true).Schedule!, member.Unavailability)),
        ];
        return new ParetoFront(ResultOf(trial), Frozen.List(plans));
    }

    RunDetails IDetailedSolver.SolveInDetail(
        Problem problem, SolveOptions options, IProgress<SolveProgress>? progress, CancellationToken cancellation)
    {
        var trial = Conduct(problem, options, progress, cancellation);
        var front = trial.Front?.Invoke() ?? [];
        return new RunDetails(ResultOf(trial))
        {
            Resolved = trial.Resolved,
            Front = [.. front.Select(member => new FrontPoint(member.Plan.Makespan, member.Unavailability))],
            FrontAxes = ("makespan", "unavailability"),
        };
    }

    /// <summary>Whether a problem without history is of its paper's class.</summary>
    internal bool Accepts(Problem problem)
    {
        ProblemValidator.Require(problem);
        return Algorithm.Paper.Objection(ShopCompiler.Compile(problem, CancellationToken.None)) is null;
    }

    // A shop without work has one plan, which nothing has searched for.
    private static IEnumerable<(Plan Plan, double Unavailability)> FrontOf(Trial trial) =>
        trial.Front?.Invoke() ?? [(trial.Best, 0)];

    private static SolveResult Certify(Trial trial, Plan plan, bool isSound) =>
        Certificate.Issue(trial.Shop.Problem, ScheduleTranslator.ToSchedule(trial.Shop, plan), isSound, bound: null);

    private static SolveResult ResultOf(Trial trial)
    {
        var result = Certify(trial, trial.Best, trial.Best.Score.IsSound);
        if (result.Schedule is not null && !trial.Best.Score.IsSound && trial.Demand is { } demand)
            trial.Notes.Add($"no plan was found that keeps {demand}; this one keeps only the problem's own rules.");
        return result with
        {
            Notes = trial.Notes,
            Iterations = trial.Evaluations,
            Elapsed = Stopwatch.GetElapsedTime(trial.Limits.Began),
        };
    }

    private Trial Conduct(
        Problem problem, SolveOptions? options, IProgress<SolveProgress>? progress, CancellationToken cancellationToken)
    {
        var limits = new RunLimits(options ?? new SolveOptions(), cancellationToken);
        ProblemValidator.Require(problem);
        if (problem.History is not null)
            throw new InputException(null, "cannot plan this problem: it has history; use the algorithm auto", Name);
        if (options?.Start is not null)
            throw new InputException(null, "takes no starting plan, since its paper has none; use the algorithm auto", Name);
        var shop = ShopCompiler.Compile(problem, CancellationToken.None);
        if (Algorithm.Paper.Objection(shop) is { } objection)
            throw new InputException(null, $"cannot plan this problem: {objection}. It takes {Takes}; auto takes every rule", Name);
        limits.Reserve(Run.ClosingSecondsPerOperation * shop.OperationCount);
        var trial = new Trial(shop, settings, limits, progress);
        if (shop.OperationCount > 0)
            Trial.UntilOver(() => Algorithm.Run(trial));
        return trial;
    }
}
