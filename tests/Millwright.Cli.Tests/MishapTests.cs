using System.Diagnostics;
using Millwright.Tests;
using static Millwright.Cli.Tests.Shell;

namespace Millwright.Cli.Tests;

public sealed class MishapTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("> /dev/full", 2, "error: standard output took no more")]
    [InlineData("| true", 0, "note: standard output took no more")]
    public async Task Output_that_goes_nowhere_costs_no_file(string redirection, int exit, string message)
    {
        string[] args = [Path.Join(AppContext.BaseDirectory, "millwright.dll"), Example("moulding.json"), scratch["plan.json"]];
        var script = $"set -o pipefail; dotnet \"$0\" solve \"$1\" --iterations 100 -o \"$2\" {redirection}";
        using var process = Process.Start(new ProcessStartInfo("bash", ["-c", script, .. args]) { RedirectStandardError = true })!;
        Assert.Contains(message, await process.StandardError.ReadToEndAsync());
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
}
