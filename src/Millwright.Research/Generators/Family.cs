using System.Globalization;
using System.Text.RegularExpressions;
using Millwright.Search;
using Millwright.Texts;

namespace Millwright.Research.Generators;

/// <summary>A recipe for instances. A size is some counts joined by x, and for some families a letter or word behind.</summary>
internal sealed record Family(string Name, string Form, string Pattern, string[] Sizes, Func<int[], string, Rng, Problem> Recipe)
{
    private const long MostModes = 2_000_000;

    public static readonly Family[] All =
    [
        new("moulding", "JOBSxPRESSESxMOULDS", @"#x#x#",
            ["20x2x4", "30x3x5", "35x4x6", "40x6x10", "50x7x10", "60x9x15", "70x9x12", "80x10x16", "100x12x20"],
            (counts, _, rng) => MouldingRecipe.Make(counts[0], counts[1], counts[2], rng)),
        new("stops", "JOBSxSTAGES and a layout from a to d", @"#x#(?<kind>[a-d])",
            ["10x5a", "10x5b", "10x5c", "10x5d", "10x10a", "10x10b", "10x10c", "15x5a", "15x5b", "15x5c", "15x5d", "15x10a", "15x10b"],
            (counts, layout, rng) => StopsRecipe.Make(counts[0], counts[1], layout[0], rng)),
        new("plant", "OPERATIONS", "#", ["56", "100", "146", "200", "256"], (counts, _, rng) => PlantRecipe.Make(counts[0], rng)),
        new("line", "JOBSxSTAGES, with -tight for the smaller budget", @"#x#(?<kind>-tight)?",
            [.. LineSizes([4, 5, 6], [2, 3, 4]), .. LineSizes([20, 50, 60, 100], [3, 6, 9])],
            (counts, kind, rng) => LineRecipe.Make(counts[0], counts[1], isTight: kind != "", rng)),
        new("worn-plant", "OPERATIONS", "#", ["100", "256", "2000"], (counts, _, rng) => WornPlantRecipe.Make(counts[0], rng))
        {
            IsOfPaper = false,
        },
        new("tool-room", "ORDERS", "#", ["60", "240", "960"], (counts, _, rng) => ToolRoomRecipe.Make(counts[0], rng))
        {
            IsOfPaper = false,
        },
        new("food-line", "BATCHES", "#", ["40", "120", "400"], (counts, _, rng) => FoodLineRecipe.Make(counts[0], rng))
        {
            IsOfPaper = false,
        },
        new("machine-shop", "UNITS", "#", ["20", "60", "200"], (counts, _, rng) => MachineShopRecipe.Make(counts[0], rng))
        {
            IsOfPaper = false,
        },
        new("priced", "ORDERS", "#", ["30", "100", "300"], (counts, _, rng) => PricedPlantRecipe.Make(counts[0], rng))
        {
            IsOfPaper = false,
        },
    ];

    public bool IsOfPaper { get; private init; } = true;

    public static Family Named(string name) => Among(All, name);

    public static Family OfPaper(string name) => Among(Array.FindAll(All, family => family.IsOfPaper), name);

    public static string[] LineSizes(int[] jobs, int[] stages) =>
        [.. from j in jobs from s in stages from budget in (string[])["", "-tight"] select $"{j}x{s}{budget}"];

    /// <summary>The same size and seed always give the same problem.</summary>
    public Problem Make(string size, int seed)
    {
        var match = Regex.Match(size, $@"^{Pattern.Replace("#", "(?<count>[1-9][0-9]{0,6})", StringComparison.Ordinal)}\z");
        if (!match.Success)
            throw new InputException(null, $"a size of {Name} is {Form}, such as {Sizes[^1]}, but is '{size}'", "--size");
        int[] counts = [.. match.Groups["count"].Captures.Select(count => int.Parse(count.Value, CultureInfo.InvariantCulture))];
        if (3 * counts.Take(2).Aggregate(1L, (product, count) => product * count) > MostModes || counts.Max() > 100_000)
            throw new InputException(null, $"'{size}' is too large: a count is at most 100,000, and the modes about {MostModes:N0}",
                "--size");
        // The two budgets of a line share their data, as in the paper.
        var stream = counts.Aggregate(size[^1] is >= 'a' and <= 'd' ? size[^1] : 0, (hash, count) => (hash * 1009) + count);
        return Recipe(counts, match.Groups["kind"].Value, new Rng(seed, stream)) with { Name = $"{Name}-{size}-{seed}" };
    }

    private static Family Among(Family[] families, string name)
    {
        var names = Array.ConvertAll(families, family => family.Name);
        return Array.Find(families, family => family.Name == name) ?? throw new InputException(
            null, $"unknown family '{name}'; the families are {string.Join(", ", names)}{Spelling.Hint(name, names)}");
    }
}
