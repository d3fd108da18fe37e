using System.Diagnostics;
using Millwright.Tests;
using static Millwright.Cli.Tests.Shell;

namespace Millwright.Cli.Tests;

public sealed class MishapTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("> /dev/full", 2, true)]
    [InlineData("| true", 0, false)]
    public async Task Output_that_goes_nowhere_costs_no_file(string redirection, int exit, bool complains)
    {
        string[] args = [Path.Join(AppContext.BaseDirectory, "millwright.dll"), Example("moulding.json"), scratch["plan.json"]];
        var script = $"set -o pipefail; dotnet \"$0\" solve \"$1\" --iterations 100 -o \"$2\" {redirection}";
        using var process = Process.Start(new ProcessStartInfo("bash", ["-c", script, .. args]) { RedirectStandardError = true })!;
        Assert.Equal(complains, (await process.StandardError.ReadToEndAsync()).Contains("standard output took no more"));
        await process.WaitForExitAsync();
        Assert.Equal((exit, 0), (process.ExitCode, Run("check", args[1], args[2]).Exit));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_workbook_that_is_open_elsewhere_is_left_alone(bool isLocked)
    {
        scratch.Write("plan.xlsx", "theirs");
        using (File.Open(isLocked ? scratch["plan.xlsx"] : scratch["~$plan.xlsx"], FileMode.OpenOrCreate, FileAccess.ReadWrite,
            FileShare.None))
        {
            var (exit, _, error) = Run("solve", Example("moulding.json"), "-o", scratch["plan.xlsx"]);
            Assert.Equal(2, exit);
            Assert.Contains("is open in another program", error);
        }

        Assert.Equal("theirs", File.ReadAllText(scratch["plan.xlsx"]));
    }

    [Theory]
    [InlineData("real/shop.json", "link/shop.json")]
    [InlineData("link/shop.json", "real/shop.json")]
    [InlineData("real/shop.json", "deep/up/shop.json")]
    public void The_problem_is_not_overwritten_through_a_linked_folder(string problem, string output)
    {
        Directory.CreateDirectory(scratch["real"]);
        Directory.CreateDirectory(scratch["deep"]);
        Directory.CreateSymbolicLink(scratch["link"], scratch["real"]);
        Directory.CreateSymbolicLink(scratch["deep/up"], "../link");
        File.Copy(Example("moulding.json"), scratch["real/shop.json"]);

        var (exit, _, error) = Run("solve", scratch[problem], "--iterations", "0", "-o", scratch[output]);

        Assert.Equal((2, true), (exit, error.Contains("is the problem itself")));
        Assert.Equal(File.ReadAllText(Example("moulding.json")), File.ReadAllText(scratch["real/shop.json"]));
        Assert.Equal(0, Run("solve", scratch[problem], "--iterations", "0", "-o", scratch["link/plan.json"]).Exit);
    }
}
