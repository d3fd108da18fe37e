using System.Xml.Linq;
using Millwright.Research.Experiments;
using Millwright.Research.Reporting;
using Millwright.Tests;

namespace Millwright.Research.Tests;

public sealed class ExperimentTests : IDisposable
{
    private static readonly Experiment Small = new(
        "small", [new("=a|<b>", Trials.ShopFor("ig", 2))],
        [.. "ig hga gadg".Split(' ').Select(name => Contender.Of(PublishedSolver.Named(name), []))], 4,
            new() { Iterations = 300, Threads = 1 });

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
        File.WriteAllText(scratch[$"a/runs/{Logbook.NameOf(Small.Heats.First(), Small.Contenders[0].Provenance)}.json"], "{\"format\": ");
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
        Assert.Equal(4, Directory.GetFiles(scratch["a"], "*.svg").Count(file => !XDocument.Load(file).ToString().Contains("NaN")));
    }

    [Fact]
    public void Tuning_finds_the_level_that_helps()
    {
        var tuning = new Tuning(PublishedSolver.Named("basic-rule"), [Factor.Parse("schedules=1,300,5")], [], isGrid: false);
        var results = Run(new("tuning", [new("plant", Trials.ShopFor("edd", 2))], tuning.Contenders, 3, new() { Threads = 1 }), "a");
        Assert.Equal("300", new TuningAnalysis(tuning, results).Findings.Single().Best);
    }

    [Fact]
    public void Every_papers_own_factors_fill_the_L27() => Assert.All(
        PublishedSolver.All.Where(solver => solver.Algorithm.Factors.Length > 0),
        solver => Assert.Equal(27, new Tuning(solver, [.. solver.Algorithm.Factors.Select(Factor.Parse)], [], isGrid: false).Rows.Length));

    [Fact]
    public void References_are_read_as_spreadsheets_save_them()
    {
        Assert.Equal(12.5, References.Read(scratch.Write("a.csv", "\uFEFFSuite;Name;Best\r\nx;\"a;b\"; 12,5\r\nx;c;\r\n"))["a;b"]);
        Assert.Contains("line 3",
            Assert.Throws<InputException>(() => References.Read(scratch.Write("b.csv", "name,best\na,1\nb,x"))).Message);
    }

    private Results Run(Experiment experiment, string folder) =>
        new Runner(new Logbook(scratch[folder]), 2, (_, _) => { }, default).Run(experiment);
}
