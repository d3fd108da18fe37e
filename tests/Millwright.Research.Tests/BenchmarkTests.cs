using Millwright.Tests;

namespace Millwright.Research.Tests;

/// <summary>The public runner, as a researcher with a solver of their own calls it.</summary>
public sealed class BenchmarkTests : IDisposable
{
    private static readonly Problem Shop = Trials.ShopFor("ig", 2);
    private static readonly Schedule Sound =
        PublishedSolver.Named("ig").Solve(Shop, new() { Iterations = 1 }).Schedule!;

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void An_own_solver_is_compared_with_the_others_and_resumed()
    {
        var benchmark = Of(new Restarts(), new AutoSolver(), PublishedSolver.Named("ig").With("removed", "2"));
        var result = benchmark.Run(scratch.Folder);
        Assert.Equal(["restarts", "auto", "ig removed=2"], result.Runs.Select(run => run.Algorithm));
        Assert.Equal(0, result.Runs.Min(run => run.Deviation));
        Assert.Contains("restarts,Tries,4,(all)", File.ReadAllLines(scratch["parameters.csv"]));
        var curves = File.ReadAllText(scratch["convergence-evaluations.svg"]);
        Assert.Contains(">auto<", curves);
        Assert.DoesNotContain(">restarts<", curves);

        Assert.Equal(3, (benchmark with { Seeds = 2 }).Run(scratch.Folder).Reused);
        Assert.Equal(0, Of(new Restarts { Tries = 2 }).Run(scratch.Folder).Reused);
    }

    [Fact]
    public void The_checker_judges_and_no_failure_ends_the_benchmark()
    {
        Stub Giving(string name, Schedule? schedule) => new(name, _ => new SolveResult { Schedule = schedule });
        var runs = Of(
            Giving("boaster", Sound with { Status = ScheduleStatus.Optimal, LowerBound = Sound.Objective }),
            Giving("liar", Sound with { Objective = 1 }),
            Giving("muddler", Sound with { Objective = double.NaN }),
            Giving("shirker", Sound with { Operations = [.. Sound.Operations.Skip(1)] }),
            Giving("idler", null),
            new Stub("thrower", _ => throw new InvalidOperationException("out of ideas")),
            new Stub("refuser", _ => throw new InputException(null, "not my kind"))).Run(scratch.Folder).Runs;
        Assert.Equal(
            "Feasible Unsound Unsound Unsound None Crashed Refused", string.Join(' ', runs.Select(run => run.Status)));
        Assert.Equal([Sound.Objective], runs.Select(run => run.Objective).Where(value => value is not null));
        Assert.Contains($"the objective is {Sound.Objective}, not 1", runs[1].Note);
        Assert.Equal("it threw InvalidOperationException: out of ideas", runs[5].Note);
    }

    [Fact]
    public void A_solver_that_hangs_is_left_behind()
    {
        var release = new TaskCompletionSource<SolveResult>();
        var benchmark = Of(new Stub("sleeper", _ => release.Task.Result)) with
        {
            Options = new() { TimeLimit = TimeSpan.Zero },
        };
        Assert.Equal(RunStatus.Timeout, benchmark.Run(scratch.Folder).Runs.Single().Status);
        release.SetResult(new SolveResult());
    }

    [Fact]
    public void A_run_that_is_cancelled_does_not_count()
    {
        using var stop = new CancellationTokenSource();
        var quitter = new Stub("quitter", _ =>
        {
            stop.Cancel();
            return new SolveResult { Schedule = Sound };
        });
        var result = Of(quitter).Run(scratch.Folder, null, stop.Token);
        Assert.Equal((false, 0), (result.IsComplete, result.Runs.Count));
    }

    [Fact]
    public void A_solver_gets_the_limits_of_its_instance()
    {
        var given = new List<SolveOptions>();
        var listener = new Stub("listener", options =>
        {
            given.Add(options);
            return new SolveResult();
        });
        (Of(listener) with { Seeds = 2, IterationsPerOperation = 10, Parallel = 1 }).Run(scratch.Folder);
        Assert.Equal([(1, 880, 1), (2, 880, 1)], given.Select(one => (one.Seed, one.Iterations!.Value, one.Threads)));
    }

    [Fact]
    public void Solvers_that_the_tables_could_not_tell_apart_are_refused() => Assert.Contains(
        "different names",
        Assert.Throws<ArgumentException>(() => Of(new Restarts(), new Restarts()).Run(scratch.Folder)).Message);

    private static Benchmark Of(params ISolver[] solvers) => new()
    {
        Instances = new Dictionary<string, Problem> { ["shop"] = Shop },
        Solvers = solvers,
        Seeds = 1,
        Options = new() { Iterations = 400 },
    };

    private sealed class Stub(string name, Func<SolveOptions, SolveResult> solve) : ISolver
    {
        public string Name => name;

        public SolveResult Solve(
            Problem problem,
            SolveOptions? options,
            IProgress<SolveProgress>? progress,
            CancellationToken cancellationToken) => solve(options!);
    }
}
