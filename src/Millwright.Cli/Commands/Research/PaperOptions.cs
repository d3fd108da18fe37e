using System.CommandLine;
using Millwright.Research.Experiments;
using Millwright.Research.Generators;
using Millwright.Texts;

namespace Millwright.Cli.Commands.Research;

/// <summary><c>bench --paper</c> and <c>--study</c>: which of a paper's experiments are repeated.</summary>
internal sealed class PaperOptions
{
    private const string Every = "all";

    private readonly Option<string> paper = new("--paper")
    {
        Description = "Repeat the comparisons of a paper: moulding, stops, plant or line. "
            + "Any INSTANCE takes the place of its generated shops.",
        HelpName = "FAMILY",
    };
    private readonly Option<string[]> studies = new("--study")
    {
        Description = $"With --paper: one of its studies, such as table-2, or {Every}. May be repeated. "
            + "Default: those that compare algorithms.",
        HelpName = "NAME",
    };

    public PaperOptions(Command command)
    {
        command.Add(paper);
        command.Add(studies);
    }

    public string Name => paper.Name;

    /// <summary>Null where no paper is asked for.</summary>
    public Family? Read(ParseResult parsed)
    {
        if (parsed.GetValue(paper) is { } family)
            return Family.OfPaper(family);
        if (parsed.GetValue(studies) is [_, ..])
            throw new InputException(null, $"goes with {paper.Name}", studies.Name);
        return null;
    }

    /// <summary>Those of a paper's studies that are asked for, in the paper's order.</summary>
    public (string Folder, Experiment Experiment)[] Choose(
        ParseResult parsed, (string Folder, Experiment Experiment)[] all)
    {
        if (parsed.GetValue(studies) is not [_, ..] wanted)
            return Array.FindAll(all, study => !study.Experiment.IsOptional);
        string[] names = [.. all.Select(study => study.Folder), Every];
        if (wanted.Except(names).FirstOrDefault() is { } unknown)
        {
            var choices = $"this paper has {string.Join(", ", names)}{Spelling.Hint(unknown, names)}";
            throw new InputException(null, $"unknown study '{unknown}'; {choices}", studies.Name);
        }
        return Array.FindAll(all, study => wanted.Contains(Every) || wanted.Contains(study.Folder));
    }
}
