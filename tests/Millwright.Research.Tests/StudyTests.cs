using Millwright.Research.Experiments;
using Millwright.Research.Generators;

namespace Millwright.Research.Tests;

public class StudyTests
{
    [Theory]
    [InlineData("moulding", "gadg",
        "table-5 4, table-6 5, table-6-time 5, table-6-generations 5, parts 6, table-3 9, table-4 5")]
    [InlineData("stops", "ig", "tables-12-13 6, table-2 5, tables-3-4 5, tables-5-6 4, tables-7-8 5, tables-9-10 5")]
    [InlineData("plant", "edd",
        "tables-2-3 6, tables-5-6 6, large 7, table-4-p-pso 144, table-4-p-de 144, table-4-rkga 144")]
    [InlineData("line", "ga-psa", "table-5 6, table-6 4, start 2, decoder 3")]
    public void Every_study_has_its_rows_and_each_of_them_plans(string paper, string algorithm, string expected)
    {
        var shop = Trials.ShopFor(algorithm, 1);
        var studies = new Studies(new AutoSolver(), null, null) { Shops = [new("shop", shop)] }
            .Of(Family.OfPaper(paper));
        Assert.Equal(expected, string.Join(", ", studies.Select(study =>
            $"{study.Folder} {study.Experiment.Contenders.Length}")));
        Assert.All(studies.Where(study => !study.Experiment.IsOptional),
            study => Assert.Contains(study.Experiment.Contenders, row => row.Label == "auto"));
        Assert.All(studies.SelectMany(study => study.Experiment.Contenders),
            row => Assert.NotNull(row.Solver.Solve(shop, new() { Iterations = 100, Threads = 1 }).Schedule));
    }

    [Fact]
    public void The_lines_are_the_papers_18_and_60_under_both_budgets()
    {
        var studies = new Studies(new AutoSolver(), null, null).Of(Family.OfPaper("line"));
        Assert.Equal([(18, 36), (60, 120)], studies[..2].Select(study => study.Experiment.Instances)
            .Select(lines => (lines.DistinctBy(line => line.Origin).Count(),
                lines.DistinctBy(line => line.Digest).Count())));
    }

    [Fact]
    public void A_given_limit_replaces_a_studys_own_unless_that_counts_generations()
    {
        var studies = new Studies(new AutoSolver(), null, TimeSpan.FromSeconds(2)).Of(Family.OfPaper("moulding"));
        (TimeSpan?, long?) LimitsOfAuto(string folder) =>
            studies.Single(study => study.Folder == folder).Experiment.Heats
            .Where(heat => heat.Contender.Label == "auto")
            .Select(heat => (heat.Options.TimeLimit, heat.Options.Iterations))
            .First();
        Assert.Equal((TimeSpan.FromSeconds(2), null), LimitsOfAuto("table-5"));
        Assert.Equal((null, 400_000), LimitsOfAuto("table-6-generations"));
    }

    [Theory]
    [InlineData("p-pso", "inertia=1.1:0.72 pulls=1.8:0.2 inertia=0.9:0.3 pulls=2.6:0.2 inertia=1.1:0.3 pulls=1.4:0.2")]
    [InlineData("p-de", "crossover-rate=0.5:0.3 scale=0.7:0.1 scale=0.7:0.5 crossover-rate=0.7:0.1 scale=0.5:0.5")]
    [InlineData("rkga", "elites=14 elites=10 immigrants=1 immigrants=5 crossover-rate=0.5:0.1 crossover-rate=0.5:0.5")]
    public void The_grids_hold_the_winners_of_table_4(string name, string winners) => Assert.Subset(
        PublishedSolver.Named(name).Algorithm.Grid.Select(Factor.Parse)
            .SelectMany(factor => factor.Levels.Select(level => $"{factor.Name}={level}")).ToHashSet(),
        winners.Split(' ').ToHashSet());

    [Fact]
    public void A_run_tells_what_its_automatic_parameters_came_to()
    {
        var solver = (IDetailedSolver)PublishedSolver.Named("rkga").With("immigrants", "2");
        var resolved =
            solver.SolveInDetail(Trials.ShopFor("rkga", 2), new() { Iterations = 1 }, null, default).Resolved;
        Assert.Equal(["crossover-rate=0.5:0.1", "elites=14"],
            resolved.Select(pair => $"{pair.Key}={pair.Value}").Order());
    }
}
