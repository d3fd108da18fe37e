using System.CommandLine;

namespace Millwright.Cli.Commands;

/// <summary>The arguments of <c>millwright solve</c>.</summary>
internal sealed class SolveCommand : Command
{
    public SolveCommand(Terminal terminal)
        : base("solve", "Plan a problem, print a summary and write the schedule.")
    {
        var problem = new Argument<string>("PROBLEM") { Description = "A .json, .fjs, .jsp or .hfs file." };
        var outputs = new Option<string[]>("--output", "-o")
        {
            Description = "Write the schedule to this .json file. May be repeated.",
            HelpName = "FILE",
        };
        var algorithm =
            new Option<string>("--algorithm") { Description = "One that 'algorithms' lists. Default: auto.", HelpName = "NAME" };
        var start = new Option<string>("--start") { Description = "Go on from this saved plan.", HelpName = "SCHEDULE" };
        var parameters = SearchOptions.ParameterOption();
        Add(problem);
        Add(outputs);
        var search = new SearchOptions(this);
        foreach (var option in (Option[])[algorithm, parameters, start])
            Add(option);
        SetAction(parsed =>
        {
            var solver = Solvers.Named(parsed.GetValue(algorithm) ?? Solvers.Default, parsed.GetValue(parameters) ?? []);
            return new SolveRun(solver, search.Read(parsed), parsed.GetRequiredValue(problem), parsed.GetValue(start),
                parsed.GetValue(outputs) ?? [])
                .Run(terminal);
        });
    }
}
