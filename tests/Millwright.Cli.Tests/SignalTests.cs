using System.Diagnostics;
using Millwright.Tests;

namespace Millwright.Cli.Tests;

public class SignalTests
{
    [UnixTheory]
    [InlineData("INT")]
    [InlineData("TERM")]
    [InlineData("HUP")]
    public async Task A_signal_ends_the_run_and_keeps_the_best_plan(string signal)
    {
        using var scratch = new Scratch();
        var (program, shop) =
            (Path.Join(AppContext.BaseDirectory, "millwright.dll"), Path.Join(AppContext.BaseDirectory, "examples", "moulding.json"));
        string[] args = [program, "solve", shop, "--time-limit", "600", "--output", scratch["plan.json"]];

        // A process started in the background inherits a deaf ear for Ctrl+C, which GNU env can undo.
        string[] command = OperatingSystem.IsLinux() ? ["--default-signal", "dotnet", .. args] : ["dotnet", .. args];
        using var process =
            Process.Start(new ProcessStartInfo("env", command) { RedirectStandardError = true, RedirectStandardOutput = true })!;
        Assert.Contains("best", await process.StandardError.ReadLineAsync());
        await Process.Start("sh", ["-c", $"kill -{signal} {process.Id}"]).WaitForExitAsync();
        Assert.Contains("stopped early", await process.StandardOutput.ReadToEndAsync());
        await process.WaitForExitAsync();
        Assert.Equal(0, process.ExitCode);
        Assert.True(Checker.Check(ProblemFile.Read(shop), ScheduleFile.Read(scratch["plan.json"])).IsValid);
    }

    [Fact]
    public void A_signal_before_the_first_plan_exits_3()
    {
        var terminal = new Terminal(TextWriter.Null, TextWriter.Null) { Stop = new CancellationToken(canceled: true) };
        Assert.Equal(3, CommandLine.Run(["solve", Path.Join(AppContext.BaseDirectory, "examples", "moulding.json")], terminal));
    }

    private sealed class UnixTheoryAttribute : TheoryAttribute
    {
        public UnixTheoryAttribute() => Skip = OperatingSystem.IsWindows() ? "Windows has no kill command." : null;
    }
}
