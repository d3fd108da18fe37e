using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;

namespace Millwright.Tests;

public class ManualTests
{
    [Fact]
    public void The_readme_sample_is_this_test_and_meets_every_due_date()
    {
        Job Order(string id, int quantity, long due) => new(id)
        {
            Quantity = quantity,
            Due = due,
            Operations = [new("mould") { Modes = [new("press") { Setup = 20, CycleTime = 0.5m }] }],
        };
        var problem = new Problem
        {
            Resources = [new("press") { Wear = new() { Limit = 400, Service = [new(Age: 0, Time: 30)] } }],
            Jobs = [Order("lids", 600, 900), Order("tubs", 300, 200), Order("caps", 400, 500)],
            Objective = [new(Measure.Tardiness) { Weight = 5 }, new(Measure.Makespan)],
        };
        var progress = new Progress<SolveProgress>(report => Console.WriteLine($"best {report.Objective}"));
        var result = new AutoSolver().Solve(problem, new() { TimeLimit = TimeSpan.FromSeconds(1) }, progress, CancellationToken.None);
        foreach (var operation in result.Schedule?.Operations ?? [])
            Console.WriteLine($"{operation.Job} on {operation.Machine}: {operation.Start} to {operation.End}");

        Assert.Equal(710, result.Schedule!.Objective);
        Assert.Contains(Squeeze(Block("README.md", "csharp").Replace("using Millwright;", "", StringComparison.Ordinal)),
            Squeeze(File.ReadAllText(ThisFile())));
    }

    [Fact]
    public void The_sample_in_the_model_page_is_a_problem() =>
        Assert.Equal((60, 75, 235), ProblemFile.FromJson(Block("docs/model.md", "json")).Solve().TimesOf("shaft", "turn"));

    private static string ThisFile([CallerFilePath] string path = "") => path;

    private static string Squeeze(string code) => Regex.Replace(code, @"\s", "");

    private static string Block(string page, string language) =>
        File.ReadAllText(Checkout.PathOf(page)).Split($"```{language}")[1].Split("```")[0];
}
