using Millwright.Tests;
using static Millwright.Cli.Tests.Shell;

namespace Millwright.Cli.Tests;

public sealed class PaperCommandTests : IDisposable
{
    // Three jobs, and two stages of two machines and one.
    private const string FlowShop = "3 2\n2 1\n4 5 6\n3 7 8\n";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_front_of_nsga_ii_is_written_as_a_table_and_sound_plans()
    {
        var shop = scratch["shop.json"];
        Run("generate", "moulding", "--size", "12x2x3", "-o", shop);
        var (exit, output, _) =
            Run("solve", shop, "--algorithm", "nsga-ii", "--iterations", "1000", "--front", scratch["front"]);
        Assert.Equal(0, exit);
        var rows = File.ReadAllLines(scratch["front/front.csv"]);
        Assert.Equal("plan,makespan,unavailability,file", rows[0]);
        Assert.Contains($"The front has {rows.Length - 1} plans", output);
        Assert.All(rows[1..], row => Assert.Equal(0, Run("check", shop, scratch[$"front/{row.Split(',')[3]}"]).Exit));

        var again = Run("solve", shop, "--algorithm", "nsga-ii", "--iterations", "1", "--front", scratch["front"]);
        Assert.Contains("came from an earlier run", again.Error);
    }

    [Fact]
    public void Another_algorithm_has_no_front()
    {
        var (exit, _, error) = Run("solve", Example("moulding.json"), "--front", scratch["front"]);
        Assert.Equal(2, exit);
        Assert.Contains("goes with --algorithm nsga-ii", error);
    }

    [Fact]
    public void Stops_are_added_to_given_shops()
    {
        var shop = scratch.Write("mine.hfs", FlowShop);
        var (exit, _, _) =
            Run("generate", "stops", shop, "--count", "2", "--shortest-stop", "20", "-o", scratch["out"]);
        Assert.Equal(0, exit);
        var stops = ProblemFile.Read(scratch["out/mine-stops-2.json"]).Resources
            .SelectMany(resource => resource.Downtime);
        Assert.Equal([20, 20], stops.Select(stop => stop.End - stop.Start));
    }

    [Theory]
    [InlineData("line SHOP", "only the family stops")]
    [InlineData("stops SHOP --size 10x5a", "does not go with a SHOP")]
    [InlineData("stops SHOP --shortest-stop 30", "above --longest-stop")]
    [InlineData("stops --longest-stop 30", "goes with a SHOP")]
    public void Generate_says_what_does_not_go_together(string words, string expected)
    {
        var shop = scratch.Write("mine.hfs", FlowShop);
        var (exit, _, error) =
            Run(["generate", .. words.Split(' ').Select(word => word == "SHOP" ? shop : word), "-o", scratch["out"]]);
        Assert.Equal(2, exit);
        Assert.Contains(expected, error);
    }

    [Fact]
    public void Chosen_studies_of_a_paper_run_on_given_shops()
    {
        var shop = scratch.Write("mine.hfs", FlowShop);
        var known = scratch.Write("known.csv", "name,best\nmine,10\n");
        var (exit, _, _) = Run(
            "bench", shop, "--paper", "stops", "--study", "tables-5-6", "--study", "table-2",
            "--seeds", "1", "--iterations", "40", "--reference", known, "-o", scratch["out"]);
        Assert.Equal(0, exit);
        Assert.Equal(["table-2", "tables-5-6"],
            Directory.GetDirectories(scratch["out"]).Select(Path.GetFileName).Order());
        // The best plan takes 22, which is 120 % above the reference.
        var run = File.ReadAllLines(scratch["out/table-2/runs.csv"])[1].Split(',');
        Assert.Equal(["mine", "crossover=op", "1", "feasible", "22", "120"], run[..6]);
        Assert.Equal("40", run[7]);
    }

    [Fact]
    public void A_study_that_counts_generations_says_that_a_limit_does_not_apply()
    {
        var shop = scratch.Write("mine.hfs", FlowShop);
        var (exit, _, error) = Run(
            "bench", shop, "--paper", "line", "--study", "start",
            "--seeds", "1", "--iterations", "5", "-o", scratch["out"]);
        Assert.Equal(0, exit);
        Assert.Contains("start counts generations", error);
    }

    [Theory]
    [InlineData("--study table-3", "goes with --paper")]
    [InlineData("--paper moulding --study tabel-3", "did you mean 'table-3'")]
    [InlineData("--paper moulding --algorithm auto", "brings its own algorithms")]
    public void Bench_says_what_does_not_go_with_a_paper(string words, string expected)
    {
        var (exit, _, error) = Run(["bench", .. words.Split(' '), "-o", scratch["out"]]);
        Assert.Equal(2, exit);
        Assert.Contains(expected, error);
    }

    [Fact]
    public void A_shop_is_not_overwritten_by_its_copy_with_stops()
    {
        var shop = scratch["mine.json"];
        Run("convert", scratch.Write("mine.hfs", FlowShop), "-o", shop);
        Assert.Contains("is the problem itself", Run("generate", "stops", shop, "-o", shop).Error);
    }
}
