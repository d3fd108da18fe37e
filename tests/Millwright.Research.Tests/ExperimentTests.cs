using System.Xml.Linq;
using Millwright.Research.Experiments;
using Millwright.Research.Reporting;
using Millwright.Solving;
using Millwright.Tests;

namespace Millwright.Research.Tests;

public sealed class ExperimentTests : IDisposable
{
    private static readonly Experiment Small = new(
        "small", [new("=a|<b>", Trials.ShopFor("ig", 2))],
        [.. "ig hga gadg".Split(' ').Select(name => Contender.Of(PublishedSolver.Named(name), []))], 4,
            new() { Iterations = 300, Threads = 1 });

    private static readonly Experiment Lone = Small with { Contenders = Small.Contenders[..1] };

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void An_interrupted_experiment_resumes_to_the_same_results()
    {
        using var stop = new CancellationTokenSource();
        void StopAtFour(int done, int total)
        {
            if (done == 4)
                stop.Cancel();
        }
        Assert.False(new Runner(new Logbook(scratch["a"]), 1, StopAtFour, stop.Token).Run(Small).IsComplete);
        var first = Logbook.NameOf(Small.Heats.First(), Small.Contenders[0].Provenance);
        File.WriteAllText(scratch[$"a/runs/{first}.json"], "{\"format\": ");
        var (resumed, whole) = (Run(Small, "a"), Run(Small, "b"));
        // Of the four, one was a refusal and one is damaged.
        Assert.Equal((2, true), (resumed.Reused, resumed.IsComplete));
        Assert.Equal(whole.All.Select(run => run.Outcome.Objective), resumed.All.Select(run => run.Outcome.Objective));
        Assert.Equal(0, Run(Small with { Options = Small.Options with { Iterations = 301 } }, "a").Reused);
    }

    [Fact]
    public void Reports_keep_names_as_text_and_tell_of_refusals()
    {
        var results = Run(Small with { References = new Dictionary<string, double> { ["=a|<b>"] = 50 } }, "a");
        new BenchReport(results, scratch["a"]).Write();
        var first = File.ReadAllLines(scratch["a/runs.csv"])[1].Split(',');
        Assert.Equal(("'=a|<b>", $"{2 * (results.All[0].Outcome.Objective - 50)}"), (first[0], first[5]));
        Assert.Contains("- gadg on =a\\|\\<b\\>: cannot plan this problem", File.ReadAllText(scratch["a/report.md"]));
        Assert.Contains(@"=a\textbar{}\textless{}b\textgreater{} & ig", File.ReadAllText(scratch["a/summary.tex"]));
        var plots = Directory.GetFiles(scratch["a"], "*.svg");
        Assert.Equal(
            ["convergence", "convergence-evaluations", "growth", "growth-seconds", "intervals", "spread"],
            plots.Select(Path.GetFileNameWithoutExtension).Order(StringComparer.Ordinal));
        Assert.All(plots, file => Assert.DoesNotContain("NaN", XDocument.Load(file).ToString()));
    }

    [Theory]
    [InlineData("older", "here", "another build, older,")]
    [InlineData("newer", "there", "another machine (there)")]
    public void Runs_of_another_build_or_machine_are_kept_but_not_mixed_in(string build, string machine, string why)
    {
        Results RunAs(Provenance maker, int seeds) => new Runner(new Logbook(scratch["a"]), 1, (_, _) => { }, default)
        {
            Maker = contender => (contender.Solver, maker),
        }.Run(Lone with { Seeds = seeds });
        var other = new Provenance(build, machine, "code");
        RunAs(other, seeds: 2);

        var ours = RunAs(new Provenance("newer", "here", "code"), seeds: 3);
        Assert.Equal(0, ours.Reused);
        Assert.Equal(
            new UnusedRuns($"2 saved runs of {why} stayed in the folder, unused", other.Id()), ours.Unused.Single());
        var recalled = Strangers.Recall(new Logbook(scratch["a"]), Lone, other.Id());
        Assert.Equal([other, other], recalled.All.Select(run => run.Outcome.Provenance));
        Assert.Equal(2, RunAs(other, seeds: 2).Reused);
    }

    [Fact]
    public void A_run_of_release_1_0_0_is_reported_only_on_request()
    {
        var logbook = new Logbook(scratch["a"]);
        scratch.Write($"a/runs/{Lone.Heats.First().Key}.json", """
            {"format": "millwright-run/1", "instance": "a", "algorithm": "ig", "seed": 1, "objective": 9999,
             "isOptimal": false, "measures": {"Makespan": 9999}, "seconds": 0.5, "iterations": 300,
             "trace": [{"seconds": 0.1, "objective": 9999}], "note": ""}
            """);
        var fresh = Run(Lone, "a");
        Assert.Equal((0, "1.0.0"), (fresh.Reused, fresh.Unused.Single().BuildId));

        new BenchReport(Strangers.Recall(logbook, Lone, "1.0.0"), scratch["a"]).Write();
        Assert.Contains(",ig,1,feasible,9999,", File.ReadAllLines(scratch["a/runs.csv"])[1..].Single());
        Assert.Contains("Build: not recorded", File.ReadAllText(scratch["a/report.md"]));
    }

    [Fact]
    public void The_report_has_the_build_the_machine_and_what_the_parameters_came_to()
    {
        Contender[] genetic = [Contender.Of(PublishedSolver.Named("rkga"), [("immigrants", "2")], "mine")];
        var experiment = Lone with { Instances = [new("plant", Trials.ShopFor("rkga", 2))], Contenders = genetic };
        new BenchReport(Run(experiment, "a"), scratch["a"]).Write();
        Assert.Superset(
            new HashSet<string> { "mine,elites,14,(all)", "mine,immigrants,2,(all)", "mine,population,27,(all)" },
            File.ReadAllLines(scratch["a/parameters.csv"]).ToHashSet());
        var report = File.ReadAllText(scratch["a/report.md"]);
        Assert.Contains(typeof(Problem).Module.ModuleVersionId.ToString("N")[..8], report);
        Assert.Contains($"{Environment.ProcessorCount} logical cores", report);
    }

    [Fact]
    public void Tuning_finds_the_level_that_helps()
    {
        var solver = PublishedSolver.Named("basic-rule");
        var tuning = new Tuning(solver, [Factor.Parse("schedules=1,300,2")], [], isGrid: false);
        Instance[] shop = [new("plant", Trials.ShopFor("edd", 2))];
        var results = Run(new("tuning", shop, tuning.Contenders, 12, new() { Threads = 1 }), "a");
        Assert.Equal("300", new TuningAnalysis(tuning, results).Findings.Single().Best);
    }

    [Fact]
    public void Tune_does_not_say_that_the_job_shop_paper_tunes_nothing() => Assert.Contains(
        "they are for p-pso, p-de, rkga",
        Assert.Throws<InputException>(() => new Tuning(PublishedSolver.Named("rk-pso"), [], [], false)).Message);

    [Fact]
    public void Every_papers_own_factors_fill_the_L27() => Assert.All(
        PublishedSolver.All.Where(solver => solver.Algorithm.Factors.Length > 0),
        solver => Assert.Equal(
            27, new Tuning(solver, [.. solver.Algorithm.Factors.Select(Factor.Parse)], [], isGrid: false).Rows.Length));

    [Fact]
    public void References_are_read_as_spreadsheets_save_them()
    {
        Assert.Equal(12.5,
            References.Read(scratch.Write("a.csv", "\uFEFFSuite;Name;Best\r\nx;\"a;b\"; 12,5\r\nx;c;\r\n"))["a;b"]);
        Assert.Contains("line 3",
            Assert.Throws<InputException>(
                () => References.Read(scratch.Write("b.csv", "name,best\na,1\nb,x"))).Message);
    }

    private Results Run(Experiment experiment, string folder) =>
        new Runner(new Logbook(scratch[folder]), 2, (_, _) => { }, default).Run(experiment);
}
