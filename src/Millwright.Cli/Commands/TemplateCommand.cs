using System.CommandLine;
using Millwright.Spreadsheets;

namespace Millwright.Cli.Commands;

/// <summary><c>millwright template</c>.</summary>
internal sealed class TemplateCommand : Command
{
    public TemplateCommand(Terminal terminal)
        : base("template", "Write a filled-in workbook to start from, with notes and drop-down lists.")
    {
        var output = new Option<string>("--output", "-o")
        {
            Description = "The new .xlsx file, or a new folder for CSV files.",
            HelpName = "FILE",
            Required = true,
        };
        Add(output);
        SetAction(parsed =>
        {
            var (faults, path) = (new Faults(), parsed.GetRequiredValue(output));
            if (Directory.Exists(path) ? Directory.EnumerateFiles(path, "*.csv").Any()
                : new FileInfo(path) is { Exists: true, Length: > 0 })
                throw new InputException(path, "exists already, and may hold your own shop; choose another name");
            Outputs.Require(faults, [path], [".xlsx", ""]);
            faults.ThrowIfAny();
            Workbook.WriteTemplate(path);
            terminal.Say($"Wrote {path}. Plan it with: millwright solve {path} --output plan.html");
            return ExitCode.Done;
        });
    }
}
