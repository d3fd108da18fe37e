using System.CommandLine;
using System.Globalization;
using System.Text;
using Millwright.Cli.Display;
using Millwright.Formats;
using Millwright.Research;

namespace Millwright.Cli.Commands.Research;

/// <summary><c>solve --front</c>: keeps every plan of the front that <c>nsga-ii</c> ends with.</summary>
internal sealed class FrontOption
{
    private const string Name = "--front";
    private const string TableName = "front.csv";

    private readonly Option<string> option = new(Name)
    {
        Description = "With --algorithm nsga-ii: write its front into this folder, as a table and its plans.",
        HelpName = "FOLDER",
    };

    public FrontOption(Command command) => command.Add(option);

    public string? Folder(ParseResult parsed) => parsed.GetValue(option);

    public static int Solve(
        Terminal terminal, SearchRun run, Problem problem, ISolver solver, SolveOptions options,
        string folder, string[] outputs)
    {
        if (solver is not PublishedSolver { Algorithm.HasFront: true } published)
            throw new InputException(
                null, "goes with --algorithm nsga-ii; for other fronts see 'millwright tradeoff'", Name);
        Prepare(folder, run.Source);
        var front = run.Search(options, (left, progress) =>
            published.FindFront(problem, left, progress, terminal.Stop));
        var exit = run.Deliver(problem, front.Result, outputs);
        Write(terminal, front.Plans, folder);
        return exit;
    }

    // What would stop the writing is found out before the search.
    private static void Prepare(string folder, ProblemSource source)
    {
        if (Outputs.OfPlan.Contains(FileKinds.Extension(folder)))
            throw new InputException(folder, "cannot be written: a front has several files, so name a folder");
        OutputFile.MakeFolder(folder);
        var faults = new Faults();
        Outputs.Require(faults, [Path.Join(folder, TableName), .. PlansIn(folder)], Outputs.OfPlan, source.Files);
        faults.ThrowIfAny();
    }

    private static string[] PlansIn(string folder) => Directory.GetFiles(folder, "plan-*.json");

    private static void Write(Terminal terminal, IReadOnlyList<ParetoPlan> plans, string folder)
    {
        List<string[]> rows = [["plan", "makespan", "unavailability", "file"]];
        foreach (var plan in plans)
        {
            var file = $"plan-{rows.Count}.json";
            ScheduleFile.Write(plan.Schedule, Path.Join(folder, file));
            var makespan = Wording.Number(plan.Schedule.Measures[Measure.Makespan]);
            var unavailability = plan.Unavailability.ToString("0.#########", CultureInfo.InvariantCulture);
            rows.Add([$"{rows.Count}", makespan, unavailability, file]);
        }
        var table = Path.Join(folder, TableName);
        var text = string.Concat(rows.Select(row => $"{string.Join(',', row)}\n"));
        OutputFile.Write(table, Encoding.UTF8.GetBytes(text));
        terminal.Say("");
        terminal.Say($"The front has {Wording.Count(plans.Count, "plan")}:");
        Columns.Print(terminal, [.. rows]);
        terminal.Say($"Wrote {table}, and the plans beside it");
        var stale = PlansIn(folder).Select(Path.GetFileName).Except(rows.Select(row => row[^1])).ToList();
        if (stale.Count > 0)
            terminal.Warn($"note: {Wording.Count(stale.Count, "file")}, such as {stale[0]}, came from an earlier run.");
    }
}
