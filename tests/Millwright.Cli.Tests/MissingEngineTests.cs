using System.Diagnostics;
using Millwright.Tests;

namespace Millwright.Cli.Tests;

public class MissingEngineTests
{
    [Theory]
    [InlineData("auto", 0)]
    [InlineData("cp-sat", 2)]
    public async Task Without_the_native_library_auto_carries_on_and_says_so_once(string algorithm, int exit)
    {
        using var scratch = new Scratch();
        foreach (var file in Directory.GetFiles(AppContext.BaseDirectory).Where(file => Path.GetExtension(file) is ".dll" or ".json"))
        {
            if (!Path.GetFileName(file).Contains("ortools-native", StringComparison.Ordinal))
                File.Copy(file, scratch[Path.GetFileName(file)]);
        }

        var shop = Path.Join(AppContext.BaseDirectory, "examples", "flow-shop.json");
        string[] args = [scratch["millwright.dll"], "solve", shop, "--time-limit", "4", "--algorithm", algorithm];
        using var process =
            Process.Start(new ProcessStartInfo("dotnet", args) { RedirectStandardError = true, RedirectStandardOutput = true })!;
        var error = await process.StandardError.ReadToEndAsync();
        await process.WaitForExitAsync();
        Assert.Equal((exit, 1), (process.ExitCode, error.Split("CP-SAT cannot be loaded").Length - 1));
    }
}
