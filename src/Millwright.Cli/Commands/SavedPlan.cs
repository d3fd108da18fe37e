using System.CommandLine;
using Millwright.Cli.Display;
using Millwright.Replanning;

namespace Millwright.Cli.Commands;

/// <summary>The arguments PROBLEM and SCHEDULE.</summary>
internal sealed class SavedPlan
{
    private readonly Terminal terminal;
    private readonly ProblemArgument problem;
    private readonly Argument<string> schedule = new("SCHEDULE") { Description = "A schedule's .json file." };

    public SavedPlan(Command command, Terminal terminal)
    {
        (this.terminal, problem) = (terminal, new ProblemArgument(command));
        command.Add(schedule);
    }

    public ProblemSource Source(ParseResult parsed) => problem.Read(parsed);

    public string SchedulePath(ParseResult parsed) => parsed.GetRequiredValue(schedule);

    /// <summary>Reads both, and reports their faults together with those of the outputs. A plant without orders gets the plan's.</summary>
    public (Problem Problem, Schedule Schedule) Read(ParseResult parsed, string[] outputs, string[] kinds, ProblemSource? given = null) =>
        Read(given ?? Source(parsed), SchedulePath(parsed), outputs, kinds);

    /// <summary>The same, where a plan that is newer than the plant's own orders gets those that it records.</summary>
    public (Problem Problem, Schedule Schedule) ReadAsMade(ParseResult parsed, string[] outputs, string[] kinds) =>
        ReadAsMade(Source(parsed), SchedulePath(parsed), outputs, kinds);

    /// <summary>The same, for a command that can do nothing with a schedule that breaks a rule.</summary>
    public (Problem Problem, Schedule Schedule) ReadSound(ParseResult parsed, string[] outputs, string[] kinds) =>
        ReadSound(Source(parsed), SchedulePath(parsed), outputs, kinds, "this problem");

    /// <summary>The same for any two files. Faults call the problem by the given name.</summary>
    public (Problem Problem, Schedule Schedule) ReadSound(ProblemSource source, string path, string[] outputs, string[] kinds, string name)
    {
        var (shop, plan) = ReadAsMade(source, path, outputs, kinds);
        var faults = Checker.Check(shop, plan).Violations
            .Select(violation => new InputFault { File = path, Cause = $"it is no sound plan of {name}: {violation.Message}" }).ToList();
        return faults.Count == 0 ? (shop, plan) : throw new InputException(faults);
    }

    public int ListViolations(ParseResult parsed, Problem shop, CheckResult verdict)
    {
        terminal.Say($"{SchedulePath(parsed)} breaks the rules in {Wording.Count(verdict.Violations.Count, "place")}:");
        foreach (var violation in verdict.Violations)
            terminal.Say($"  {Wording.Of(violation)}");
        if (new Dates.TimeWords(shop.Clock).Legend is { } legend)
            terminal.Say(legend);
        return ExitCode.RuleBroken;
    }

    /// <summary>Says so where a plan that breaks a plant's rules only does so because the plant's orders are of an earlier day.</summary>
    public void NoteOlderOrders(ParseResult parsed, Problem shop, Schedule plan)
    {
        if (IsReplannedSince(shop, plan) && Recorded(shop, plan) is not null)
        {
            terminal.Warn($"note: {SchedulePath(parsed)} has been replanned since the orders of this problem, and keeps every rule for "
                + "those that it records. Check it against the file from --output-problem.");
        }
    }

    private static bool IsReplannedSince(Problem shop, Schedule plan) => shop.History is null && plan.History is not null;

    /// <summary>The plant with the orders and history that the plan records; null unless it keeps every rule with those.</summary>
    private static Footing? Recorded(Problem shop, Schedule plan)
    {
        try
        {
            var footing = new Footing(shop, plan, takesOtherOrders: true);
            return Checker.Check(footing.Problem, plan).IsValid ? footing : null;
        }
        catch (InputException)
        {
            return null;
        }
    }

    private (Problem Problem, Schedule Schedule) Read(ProblemSource source, string path, string[] outputs, string[] kinds)
    {
        var faults = new Faults();
        var shop = faults.Try(() => terminal.Await(() => source.Read(terminal)));
        var plan = faults.Try(() => terminal.Await(() => ScheduleFile.Read(path)));
        Outputs.Require(faults, outputs, kinds, [.. source.Files, path]);
        faults.ThrowIfAny();
        if (shop!.Jobs.Count > 0 || plan!.Orders.Count == 0)
            return (shop, plan!);
        return (Tell(path, Faults.Blame(path, () => new Footing(shop, plan, takesOtherOrders: false))), plan);
    }

    private (Problem Problem, Schedule Schedule) ReadAsMade(ProblemSource source, string path, string[] outputs, string[] kinds)
    {
        var (shop, plan) = Read(source, path, outputs, kinds);
        var isOutdated = IsReplannedSince(shop, plan) && !Checker.Check(shop, plan).IsValid;
        return (isOutdated && Recorded(shop, plan) is { } footing ? Tell(path, footing) : shop, plan);
    }

    private Problem Tell(string path, Footing footing)
    {
        terminal.Warn($"note: the orders, and what has happened to them, are those that {path} records.");
        footing.Notes.ForEach(note => terminal.Warn($"note: {note}"));
        footing.Warnings.ForEach(warning => terminal.Warn($"warning: {warning}"));
        return footing.Problem;
    }
}
