using Millwright.Research.Experiments;
using Millwright.Research.Reporting;
using Millwright.Tests;

namespace Millwright.Research.Tests;

/// <summary>What the reports conclude from objectives that are made up for the purpose.</summary>
public sealed class ConclusionTests : IDisposable
{
    private static readonly Problem Shop = Trials.ShopFor("ig", 0);

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Seeds_do_not_count_as_instances()
    {
        var results = Invent(Contest("ig ils", instances: 5), heat => heat.Contender.Label == "ig" ? 100 : 101);
        var overall = Comparison.OverInstances(results).Single();
        Assert.Equal((5, 0.0625, null), (overall.Test.Pairs, overall.Test.P, overall.Better));
        Assert.Contains("takes at least 6", new BenchReport(results, Folder()).Write().Findings.Single());
        Assert.Equal(5, results.Overall(results.Experiment.Contenders[1])!.Count);
    }

    [Theory]
    [InlineData(6, "With 6 instances, no two algorithms can be told apart in general: that takes at least 7")]
    [InlineData(7, "ig is better than ils, hga")]
    public void More_algorithms_take_more_instances_to_tell_apart(int instances, string expected)
    {
        var contest = Contest("ig ils hga", instances);
        var results = Invent(contest, heat => 100 + Array.IndexOf(contest.Contenders, heat.Contender));
        var findings = new BenchReport(results, Folder()).Write().Findings;
        Assert.StartsWith("The algorithms rank differently", findings[0]);
        Assert.StartsWith(expected, findings[1]);
        Assert.All(Comparison.OverInstances(results), pair => Assert.Equal(3 * pair.Test.P, pair.Corrected, 9));
    }

    [Fact]
    public void Failing_on_the_hard_seeds_does_not_pay()
    {
        var results = Invent(
            Contest("ig ils", instances: 6),
            heat => heat.Contender.Label == "ils" ? 101 : heat.Options.Seed == 1 ? 100 : null);
        Assert.Equal("ils", Comparison.OverInstances(results).Single().Better?.Label);
        Assert.Equal("ils", results.Ranked()[0].Label);
    }

    [Fact]
    public void Limits_grow_with_the_operations()
    {
        var large = new Instance("large", Trials.ShopFor("ig", 2));
        var contest = Contest("ig", 1) with
        {
            Options = new() { TimeLimit = TimeSpan.FromSeconds(1) },
            TimePerOperation = TimeSpan.FromMilliseconds(10),
            IterationsPerOperation = 5,
        };
        var options = contest.OptionsFor(large, contest.Contenders[0]);
        Assert.Equal((48, 1480, 240), (large.Operations, options.TimeLimit?.TotalMilliseconds, options.Iterations));
    }

    [Theory]
    [InlineData(90, "the gain is confirmed")]
    [InlineData(100, "no gain is confirmed")]
    [InlineData(110, "keep the defaults")]
    public void Tuning_names_only_a_level_beyond_noise_and_tries_it_on_new_seeds(double onNewSeeds, string verdict)
    {
        Factor[] factors = [Factor.Parse("population=7,8,9"), Factor.Parse("c1=0.11,0.12,0.13")];
        var tuning = new Tuning(PublishedSolver.Named("pso-ils"), factors, [], isGrid: true);
        var noise = new Random(1);
        double Objective(Heat heat, double ofEight) =>
            (heat.Contender.Parameters["population"] == "8" ? ofEight : 100) + noise.NextDouble();
        var design = Invent(Contest("ig", 2) with { Contenders = tuning.Contenders }, heat => Objective(heat, 90));
        var analysis = new TuningAnalysis(tuning, design);
        Assert.Equal(["8", null], analysis.Findings.Select(finding => finding.Best));

        var confirming = Invent(analysis.Confirming(), heat => Objective(heat, onNewSeeds));
        Assert.True(confirming.All.Min(run => run.Outcome.Seed) > design.All.Max(run => run.Outcome.Seed));
        Assert.EndsWith($"{verdict}.", new TuningReport(analysis, confirming, Folder()).Write().Findings[1]);
    }

    [Fact]
    public void A_table_in_LaTeX_lines_up_its_numbers_and_escapes_its_text()
    {
        var table = new Table("name", "rpd %", "p");
        table.Add("a_b & c", new Least(-1.5), new Chance(0.000012));
        table.Add("[x]", 2.0, null);
        Assert.Equal(
            """
            \begin{tabular}{lrr}
            \hline
            name & rpd \% & p \\
            \hline
            a\_b \& c & \textbf{$-$1.50} & $1.2 \times 10^{-5}$ \\
            {[}x] & 2.00 & -- \\
            \hline
            \end{tabular}
            """,
            Latex.Of(table).TrimEnd());
    }

    private static Experiment Contest(string algorithms, int instances) => new(
        "contest",
        [.. Enumerable.Range(1, instances).Select(number => new Instance($"shop-{number}", Shop))],
        [.. algorithms.Split(' ').Select(name => Contender.Of(PublishedSolver.Named(name)))],
        Seeds: 10,
        new SolveOptions());

    private static Results Invent(Experiment experiment, Func<Heat, double?> objective) => new(
        experiment,
        [
            .. experiment.Heats.Select(heat => new Result(heat, new Outcome
            {
                Format = Outcome.CurrentFormat,
                Instance = heat.Instance.Name,
                Algorithm = heat.Contender.Key,
                Seed = heat.Options.Seed,
                Objective = objective(heat),
            })),
        ]);

    private string Folder()
    {
        Directory.CreateDirectory(scratch[Logbook.Folder]);
        return scratch.Folder;
    }
}
