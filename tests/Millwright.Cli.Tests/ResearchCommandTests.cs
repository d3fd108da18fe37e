using Millwright.Tests;
using static Millwright.Cli.Tests.Shell;

namespace Millwright.Cli.Tests;

public sealed class ResearchCommandTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void Algorithms_lists_sources_and_parameters()
    {
        var output = Run("algorithms").Output;
        Assert.Equal(24, output.Split('\n').Count(line => line.StartsWith("  source", StringComparison.Ordinal)));
        Assert.Contains("variant=rand-to-best", output);
    }

    [Fact]
    public void A_generated_shop_is_solved_benched_and_tuned()
    {
        Assert.Equal(0, Run("generate", "plant", "--size", "12", "--count", "2", "-o", scratch["shops"]).Exit);
        var shop = scratch["shops/plant-12-2.json"];
        Assert.Equal(0, Run("solve", shop, "--algorithm", "p-de", "--parameter", "generations=3", "-o", scratch["plan.json"]).Exit);
        Assert.Equal(0, Run("check", shop, scratch["plan.json"]).Exit);
        string[] bench =
            ["bench", scratch["shops"], "--algorithm", "auto", "--algorithm", "p-de,variant=best", "--parameter", "population=5",
            "--seeds", "2", "--iterations", "50", "-o", scratch["bench"]];
        Assert.Contains("p-de population=5 variant=best", Run(bench).Output);
        Assert.Contains("8 runs, 8 of them from before", Run(bench).Output);
        Assert.Equal(0, Run("tune", shop, "--algorithm", "p-pso", "--seeds", "1", "--iterations", "60", "-o", scratch["tune"]).Exit);
        Assert.Equal(28, File.ReadAllLines(scratch["tune/design.csv"]).Length);
    }

    [Fact]
    public void One_command_repeats_a_papers_comparison()
    {
        Assert.Equal(0, Run("bench", "--paper", "stops", "--seeds", "1", "--time-limit", "0", "-o", scratch.Folder).Exit);
        Assert.Equal(7, File.ReadAllLines(scratch["tables-12-13/ranking.csv"]).Length);
    }

    [Theory]
    [InlineData("--algorithm pso-ils", "has wear")]
    [InlineData("--algorithm pso-isl", "did you mean 'pso-ils'")]
    [InlineData("--parameter population=3", "only the published algorithms")]
    [InlineData("--algorithm ig --parameter removed", "NAME=VALUE")]
    public void Solve_says_what_does_not_suit(string options, string expected)
    {
        var (exit, _, error) = Run(["solve", Example("moulding.json"), .. options.Split(' ')]);
        Assert.Equal(2, exit);
        Assert.Contains(expected, error);
    }
}
