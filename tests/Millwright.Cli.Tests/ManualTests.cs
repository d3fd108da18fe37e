using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using Millwright.Tests;

namespace Millwright.Cli.Tests;

public sealed class ManualTests : IDisposable
{
    private readonly Scratch scratch = new();

    public static TheoryData<string> Pages => [.. Directory.GetFiles(Docs(), "*.md", SearchOption.AllDirectories)
        .Where(page => Commands(page).Any()).Select(page => Path.GetRelativePath(Docs(), page))];

    public void Dispose() => scratch.Dispose();

    // Servers, whole studies and the reader's own files are only parsed. The rest runs, with its search cut short.
    [Theory]
    [MemberData(nameof(Pages))]
    public void The_commands_on_a_page_work(string page)
    {
        foreach (var line in Commands(Path.Join(Docs(), page)))
        {
            var args = Regex.Replace(line, "--(time-limit|iterations) [0-9.]+", "")
                .Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(Located).ToList();
            Assert.Empty(CommandLine.Commands(new Terminal(TextWriter.Null, TextWriter.Null)).Parse(args).Errors);
            if (args[0] == "serve" || Regex.IsMatch(line, "--paper|--program|--recorded|export.xlsx|INSTANCE|^tune"))
                continue;
            string[] limit = args[0] is "solve" or "replan" or "explain" or "tradeoff" or "bench" ? ["--iterations", "300"] : [];
            var (exit, _, error) = Shell.Run([.. args, .. limit]);
            Assert.True(exit == 0, $"{line}: {error}");
        }
    }

    [Fact]
    public void The_smallest_sheet_is_a_problem()
    {
        var sheet = File.ReadAllText(Path.Join(Docs(), "first-plan.md")).Split("```csv")[1].Split("```")[0];
        Assert.Matches("late jobs +none", Shell.Run("solve", scratch.Write("orders.csv", sheet), "--iterations", "100").Output);
    }

    private static string Docs([CallerFilePath] string path = "") => Path.Join(Path.GetDirectoryName(path), "..", "..", "docs");

    private static IEnumerable<string> Commands(string page) =>
        Regex.Matches(File.ReadAllText(page), "^millwright (.*)$", RegexOptions.Multiline).Select(line => line.Groups[1].Value);

    private string Located(string word) => word.StartsWith("examples/", StringComparison.Ordinal) ? Shell.Example(word[9..])
        : Regex.IsMatch(word, @"^(\w+\.(json|html|xlsx)|front|shops|results|tuning)$") ? scratch[word]
        : word;
}
