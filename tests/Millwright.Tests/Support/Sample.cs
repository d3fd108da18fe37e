namespace Millwright.Tests;

/// <summary>Short ways to state a shop and to solve it.</summary>
internal static class Sample
{
    /// <summary>JSON with single quotes, which needs no escaping.</summary>
    public static Problem Problem(string json) => ProblemFile.FromJson(json.Replace('\'', '"'));

    public static Schedule Schedule(string json) => ScheduleFile.FromJson(json.Replace('\'', '"'));

    public static string ExamplePath(string name) => Path.Join(AppContext.BaseDirectory, "examples", name);

    public static Problem Example(string name) => ProblemFile.Read(ExamplePath($"{name}.json"));

    public static Schedule Solve(this Problem problem, long iterations = 5000, int threads = 1, int seed = 1)
    {
        var result = new AutoSolver().Solve(problem, new() { Iterations = iterations, Threads = threads, Seed = seed });
        Assert.Empty(result.Violations);
        return result.Schedule!;
    }

    public static (long SetupStart, long Start, long End) TimesOf(this Schedule schedule, string job, string? operation = null)
    {
        var entry = schedule.Operations.Single(entry => entry.Job == job && (operation ?? entry.Operation) == entry.Operation);
        return (entry.SetupStart, entry.Start, entry.End);
    }
}
