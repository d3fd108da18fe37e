using System.CommandLine;
using Millwright.Cli.Display;
using Millwright.Formats;
using Millwright.Research.Generators;

namespace Millwright.Cli.Commands.Research;

/// <summary><c>millwright generate</c>.</summary>
internal sealed class GenerateCommand : Command
{
    private const int LongestStop = 1_000_000;

    private readonly Terminal terminal;
    private readonly Argument<string> family = new("FAMILY")
    {
        Description = "moulding, stops, plant, line, worn-plant, tool-room or priced.",
    };
    private readonly Argument<string[]> shops = new("SHOP")
    {
        Description = "With stops: problem files, or folders of them, to add a stop in each stage to.",
        Arity = ArgumentArity.ZeroOrMore,
    };
    private readonly Option<string[]> sizes = new("--size")
    {
        Description = "Such as 100x12x20 (moulding), 15x5c (stops), 256 (plant, worn-plant), 50x6 or 50x6-tight (line), "
            + "240 (tool-room, priced). May be repeated. Default: the family's usual sizes.",
        HelpName = "SIZE",
    };
    private readonly NumberOption<int> seed = SearchOptions.SeedOption();
    private readonly NumberOption<int> count =
        new("--count", 1, 100_000, "Instances of each size or shop. Default: 1.");
    private readonly NumberOption<int> shortest =
        new("--shortest-stop", 1, LongestStop, $"Of the stops added to a SHOP. Default: {AddedStops.Usual.Shortest}.");
    private readonly NumberOption<int> longest =
        new("--longest-stop", 1, LongestStop, $"Of the stops added to a SHOP. Default: {AddedStops.Usual.Longest}.");
    private readonly Option<string> output = new("--output", "-o")
    {
        Description = "The folder to write into, or a .json file for one instance.",
        HelpName = "PATH",
        Required = true,
    };

    public GenerateCommand(Terminal terminal)
        : base("generate", "Write seeded instances: by a paper's recipe, or of a plant with maintenance.")
    {
        this.terminal = terminal;
        Add(family);
        Add(shops);
        foreach (var option in (Option[])[sizes, seed, count, shortest, longest, output])
            Add(option);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        var chosen = Family.Named(parsed.GetRequiredValue(family));
        string[] files =
            [.. (parsed.GetValue(shops) ?? []).SelectMany(ExperimentCommand.Expand).DistinctBy(Path.GetFullPath)];
        var recipes = files.Length > 0 ? WithStops(parsed, chosen, files) : BySize(parsed, chosen);
        var firstSeed = seed.Read(parsed) ?? 1;
        var each = count.Read(parsed) ?? 1;
        var target = parsed.GetRequiredValue(output);
        var isFile = target.EndsWith(".json", StringComparison.OrdinalIgnoreCase);
        if (isFile && recipes.Length * each > 1)
        {
            var one = files.Length > 0 ? "one SHOP" : "one --size";
            throw new InputException(
                target, $"holds one instance, not {recipes.Length * each}; give {one}, or name a folder");
        }
        foreach (var recipe in recipes)
        {
            for (var made = 0; made < each; made++)
            {
                var problem = terminal.Await(() => recipe(unchecked(firstSeed + made)));
                if (!isFile)
                    OutputFile.MakeFolder(target);
                Write(problem, isFile ? target : Path.Join(target, $"{problem.Name}.json"), files);
            }
        }
        return ExitCode.Done;
    }

    private Func<int, Problem>[] BySize(ParseResult parsed, Family chosen)
    {
        if (Array.Find([shortest, longest], option => parsed.GetValue(option) is not null) is { } stray)
            throw new InputException(null, "goes with a SHOP to add stops to", stray.Name);
        var wanted = parsed.GetValue(sizes) is [_, ..] given ? given : chosen.Sizes;
        return Array.ConvertAll<string, Func<int, Problem>>(wanted, size => number => chosen.Make(size, number));
    }

    private Func<int, Problem>[] WithStops(ParseResult parsed, Family chosen, string[] files)
    {
        if (chosen.Name != "stops")
            throw new InputException(
                files[0], $"only the family stops starts from a given shop; {chosen.Name} takes --size");
        if (parsed.GetValue(sizes) is [_, ..])
            throw new InputException(null, "does not go with a SHOP, which has its size", sizes.Name);
        if (files.GroupBy(Path.GetFileNameWithoutExtension).FirstOrDefault(alike => alike.Count() > 1) is { } twins)
            throw new InputException(
                twins.Last(), $"has the name of {twins.First()}, so their results would share a file");
        var stops = new AddedStops(
            shortest.Read(parsed) ?? AddedStops.Usual.Shortest,
            longest.Read(parsed) ?? AddedStops.Usual.Longest);
        if (stops.Shortest > stops.Longest)
            throw new InputException(
                null, $"is {stops.Shortest}, above {longest.Name}, which is {stops.Longest}", shortest.Name);
        return Array.ConvertAll<string, Func<int, Problem>>(files, file =>
        {
            var shop = terminal.Await(() => new ProblemSource(file, null, []).Read(terminal));
            var name = Path.GetFileNameWithoutExtension(file);
            return number => Faults.Blame(file, () => stops.To(shop, name, number));
        });
    }

    private void Write(Problem problem, string path, string[] inputs)
    {
        var faults = new Faults();
        Outputs.Require(faults, [path], [".json"], inputs);
        faults.ThrowIfAny();
        ProblemFile.Write(problem, path);
        terminal.Say($"Wrote {path}: {Wording.Size(problem)}.");
    }
}
