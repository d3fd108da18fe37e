using Millwright.Search;

namespace Millwright.Research.Generators;

/// <summary>
/// A sauce kitchen. A batch is mixed, cooked, filled and cased. A mix must reach a kettle within two hours, and hot sauce a filler
/// within half an hour. Going to a recipe with fewer allergens needs a wash, and the fillers are cleaned in place at least every
/// sixteen hours of work by a hygiene crew.
/// </summary>
internal sealed class FoodLineRecipe(int batches, Rng rng)
{
    private const int Day = 1440;
    private const int BatchesPerMixer = 50;
    private const int BatchesPerKettle = 20;
    private const int BatchesPerFiller = 25;
    private const int BatchesPerCaser = 50;
    private const int BatchesPerCleaner = 100;
    private const int MostBatches = 2000;
    private const int HoursBetweenCleanings = 16;

    // From the fewest allergens to the most.
    private static readonly string[] Allergens = ["none", "mustard", "egg", "nuts"];
    private static readonly string[] Packs = ["jar", "bottle", "pouch"];

    private readonly string[] mixers = ToolRoomRecipe.Names("mixer", batches, BatchesPerMixer);
    private readonly string[] kettles = ToolRoomRecipe.Names("kettle", batches, BatchesPerKettle);
    private readonly string[] fillers = ToolRoomRecipe.Names("filler", batches, BatchesPerFiller);
    private readonly string[] casers = ToolRoomRecipe.Names("caser", batches, BatchesPerCaser);
    private readonly string[] cleaners = ToolRoomRecipe.Names("hygiene", batches, BatchesPerCleaner);

    public static Problem Make(int batches, Rng rng) => batches > MostBatches
        ? throw new InputException(null, $"'{batches}' is too large: a food line has at most {MostBatches:N0} batches", "--size")
        : new FoodLineRecipe(batches, rng).Build();

    private static ChangeoverTable Washes() => new("wash", "allergen")
    {
        Times = Allergens.Index().ToDictionary(
            from => from.Item,
            IReadOnlyDictionary<string, long> (from) =>
                Allergens.Index().ToDictionary(to => to.Item, to => to.Index < from.Index ? 45L : to.Index > from.Index ? 10 : 0)),
    };

    private Problem Build() => new()
    {
        Clock = new() { Unit = TimeUnit.Minute, Start = new(2027, 1, 4, 6, 0, 0, TimeSpan.Zero) },
        Calendars = [ToolRoomRecipe.OnWeekdays("two shifts", 6, 22)],
        Changeovers = [Washes(), ToolRoomRecipe.AnyChange("pack", 25)],
        Resources =
        [
            .. mixers.Concat(kettles).Select(id => new Resource(id) { Calendar = "two shifts", Changeovers = ["wash"] }),
            .. fillers.Select(NewFiller),
            .. casers.Select(id => new Resource(id) { Calendar = "two shifts" }),
            .. cleaners.Select(id => new Resource(id) { Kind = ResourceKind.Person }),
        ],
        Jobs = [.. Enumerable.Range(1, batches).Select(NewBatch)],
        Objective = [new(Measure.Tardiness), new(Measure.SetupTime) { Weight = 2 }],
    };

    private Resource NewFiller(string id) => new(id)
    {
        Calendar = "two shifts",
        Changeovers = ["wash", "pack"],
        Anticipatory = true,
        Wear = new()
        {
            Limit = 60 * HoursBetweenCleanings,
            Age = rng.Between(0, 30 * HoursBetweenCleanings),
            Strict = true,
            Service = [new(0, 90)],
            Needs = [cleaners],
        },
    };

    private Job NewBatch(int number)
    {
        var recipe = new Dictionary<string, string> { ["allergen"] = rng.Pick(Allergens), ["pack"] = rng.Pick(Packs) };
        Operation On(string id, string[] machines, long minutes) => new(id)
        {
            Attributes = recipe,
            Modes = [.. machines.Select(machine => new Mode(machine) { Duration = minutes })],
        };
        return new Job($"batch{number}")
        {
            Due = (Day * rng.Between(0, 3)) + (16 * 60),
            Weight = rng.Pick<decimal>([1, 1, 2, 4]),
            Operations =
            [
                On("mix", mixers, rng.Between(25, 60)) with { MaxLag = 120 },
                On("cook", kettles, rng.Between(80, 180)) with { MaxLag = 30, Pauses = Pauses.Never },
                On("fill", fillers, rng.Between(60, 150)) with { Pauses = Pauses.Never },
                On("case", casers, rng.Between(30, 70)),
            ],
        };
    }
}
