using System.Diagnostics;
using Millwright.Compiled;
using Millwright.Research.Running;
using Millwright.Runs;
using Millwright.Search;
using Millwright.Solving;
using Millwright.Texts;
using Millwright.Validation;

namespace Millwright.Research;

/// <summary>An algorithm as its paper describes it. It takes only that paper's kind of shop, and proves nothing.</summary>
public sealed class PublishedSolver : ISolver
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
        CancellationToken cancellationToken = default)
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
        var result = Certificate.Issue(problem, ScheduleTranslator.ToSchedule(shop, trial.Best), trial.Best.Score.IsSound, bound: null);
        return result with { Notes = trial.Notes, Iterations = trial.Evaluations, Elapsed = Stopwatch.GetElapsedTime(limits.Began) };
    }
}
