using System.Text.Json;
using System.Text.RegularExpressions;
using Millwright.Reports;
using Millwright.Spreadsheets;
using Millwright.Tests;

namespace Millwright.Cli.Tests;

public sealed class LibraryManualTests : IDisposable
{
    private StringWriter Console { get; } = new();

    public void Dispose() => Console.Dispose();

    [Fact]
    public async Task The_samples_are_this_test_and_print_what_the_page_says()
    {
        var monday = new DateTime(2027, 3, 22);
        var clock = Clock.StartingAt(monday.AddHours(6), "Europe/Berlin");
        Job Order(string id, int minutes, DateTime due) => new(id)
        {
            Due = clock.Due(due),
            Operations = [new("cut") { Modes = [new("saw") { Duration = minutes }] }],
        };
        var problem = new Problem
        {
            Clock = clock,
            Resources = [new("saw")],
            Jobs = [Order("shelves", 120, monday.AddHours(10)), Order("doors", 60, monday.AddHours(7))],
            Objective = [new(Measure.Tardiness), new(Measure.Makespan)],
        };

        var solver = new AutoSolver();
        var options = new SolveOptions { Iterations = 1000, Threads = 1 };
        var plan = (await solver.SolveAsync(problem, options)).Schedule!;
        foreach (var entry in plan.Operations)
            Console.WriteLine($"{entry.Job}: {entry.StartDate:HH:mm} to {entry.EndDate:HH:mm}");

        Console.WriteLine(clock.Release(new DateTime(2027, 3, 22, 6, 10, 59)));
        Console.WriteLine(clock.Release(monday.AddDays(-3)));
        Console.WriteLine(clock.Due(new DateOnly(2027, 3, 22)));

        Schedule? stored = null;
        Task Store(Schedule better)
        {
            stored = better;
            return Task.CompletedTask;
        }

        await solver.WatchAsync(problem, Store, options);
        Console.WriteLine($"The last plan has the objective {stored?.Objective}.");

        var changed = problem with { Jobs = [problem.Jobs[0], Order("frames", 30, monday.AddHours(7))] };
        var next = await solver.SolveAsync(changed, options with { Start = plan });
        Console.WriteLine(next.Notes[0]);

        var hurried = problem with { Jobs = [problem.Jobs[0] with { Deadline = clock.Deadline(monday.AddHours(7)) }] };
        var remedy = (await solver.SolveAsync(hurried, options)).Conflict!.Remedies[0];
        Console.WriteLine($"{remedy.Limit.Kind} of {remedy.Limit.Job}: move to {clock.DateOf((long)remedy.Value!):HH:mm}");

        var moved = plan.Operations[1] with { SetupStart = 30, Start = 30, End = 150 };
        var edited = plan with { Operations = [plan.Operations[0], moved] };
        var page = Report.ToHtml(problem, edited);
        Console.WriteLine(Checker.Check(problem, edited).Violations[0].Rule);

        using var upload = new MemoryStream();
        Workbook.Write(problem, upload);
        upload.Position = 0;

        var content = Workbook.Read(upload, new() { Name = "monday.xlsx" });
        Console.WriteLine($"{content.Problem.Jobs.Count} orders, {content.Warnings.Count} warnings");

        using var download = new MemoryStream();
        Workbook.WriteResults(problem, plan, download);

        var json = JsonSerializer.Serialize(problem);
        Console.WriteLine(JsonSerializer.Deserialize<Problem>(json) == problem);

        var source = File.ReadAllText(Checkout.PathOf("tests", "Millwright.Cli.Tests", "LibraryManualTests.cs"));
        Assert.Contains(Squeeze(Blocks("csharp")), Squeeze(source));
        Assert.Equal(Blocks("text"), Console.ToString().ReplaceLineEndings("\n"));
        Assert.Contains("Broken rules", page);
    }

    private static string Squeeze(string code) => Regex.Replace(code, @"\s", "");

    private static string Blocks(string language) => string.Concat(File.ReadAllText(Checkout.PathOf("docs", "library.md"))
        .Split($"```{language}\n").Skip(1).Select(rest => rest.Split("```")[0]));
}
