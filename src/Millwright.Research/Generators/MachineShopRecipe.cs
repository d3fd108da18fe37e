using Millwright.Search;

namespace Millwright.Research.Generators;

/// <summary>
/// A machine shop that builds gear units. Each has some parts, which are sawn, turned, milled, hardened and ground before the unit
/// is assembled and tested. Hardening is sent out, and milling may be, at a price. Setters set the machines up, and a fitter
/// services their spindles.
/// </summary>
internal sealed class MachineShopRecipe(int units, Rng rng)
{
    private const int Day = 1440;
    private const int MostUnits = 1000;
    private const int UnitsPerMachine = 10;
    private const int UnitsPerBench = 20;
    private const int UnitsPerSetter = 15;
    private const int UnitsPerFitter = 60;
    private const string Hardener = "hardening shop";
    private const string Subcontractor = "milling subcontractor";

    private readonly string[] saws = ToolRoomRecipe.Names("saw", units, 3 * UnitsPerMachine);
    private readonly string[] lathes = ToolRoomRecipe.Names("lathe", units, UnitsPerMachine);
    private readonly string[] mills = ToolRoomRecipe.Names("mill", units, UnitsPerMachine);
    private readonly string[] grinders = ToolRoomRecipe.Names("grinder", units, 2 * UnitsPerMachine);
    private readonly string[] benches = ToolRoomRecipe.Names("bench", units, UnitsPerBench);
    private readonly string[] rigs = ToolRoomRecipe.Names("test rig", units, 2 * UnitsPerBench);
    private readonly string[] fitters = ToolRoomRecipe.Names("fitter", units, UnitsPerFitter);

    public static Problem Make(int units, Rng rng) => units > MostUnits
        ? throw new InputException(null, $"'{units}' is too large: a machine shop has at most {MostUnits:N0} units", "--size")
        : new MachineShopRecipe(units, rng).Build();

    private Problem Build() => new()
    {
        Clock = new() { Unit = TimeUnit.Minute, Start = new(2027, 1, 4, 6, 0, 0, TimeSpan.Zero) },
        Calendars = [ToolRoomRecipe.OnWeekdays("two shifts", 6, 22), ToolRoomRecipe.OnWeekdays("days", 7, 16)],
        Resources =
        [
            .. lathes.Concat(mills).Select(NewCuttingMachine),
            .. saws.Concat(grinders).Concat(benches).Concat(rigs).Select(id => new Resource(id) { Calendar = "two shifts" }),
            .. fitters.Select(id => new Resource(id) { Kind = ResourceKind.Person, Calendar = "days" }),
            new("setters") { Kind = ResourceKind.Person, Capacity = [new(0, 1 + (units / UnitsPerSetter))] },
            new(Hardener) { Capacity = [new(0, units)] },
            new(Subcontractor) { Capacity = [new(0, 1 + (units / UnitsPerMachine))] },
        ],
        Jobs = [.. Enumerable.Range(1, units).Select(NewUnit)],
        Objective = [new(Measure.Tardiness), new(Measure.Cost) { Weight = 2 }, new(Measure.FlowTime) { Weight = 0.05m }],
    };

    private Resource NewCuttingMachine(string id) => new(id)
    {
        Calendar = "two shifts",
        Wear = new() { Limit = 3000, Age = rng.Between(0, 2500), Service = [new(0, 120), new(3000, 180)], Needs = [fitters] },
    };

    private Job NewUnit(int number)
    {
        var parts = Enumerable.Range(1, (int)rng.Between(2, 4)).Select(NewPart).ToList();
        return new Job($"unit{number}")
        {
            Due = Day * rng.Between(4, 14),
            Weight = rng.Pick<decimal>([1, 1, 2, 4]),
            Operations =
            [
                .. parts.SelectMany(part => part),
                On("assemble", benches, rng.Between(120, 360), setup: 0) with { After = [.. parts.Select(part => part[^1].Id)] },
                On("test", rigs, rng.Between(45, 120), setup: 15),
            ],
        };
    }

    private List<Operation> NewPart(int number)
    {
        List<Operation> route = [On($"saw {number}", saws, rng.Between(15, 45), setup: 5) with { After = [] }];
        var isTurned = rng.Chance(0.7);
        if (isTurned)
            route.Add(SetUp(On($"turn {number}", lathes, rng.Between(90, 360), rng.Between(20, 60))));
        if (!isTurned || rng.Chance(0.7))
        {
            var minutes = rng.Between(120, 480);
            var milling = SetUp(On($"mill {number}", mills, minutes, rng.Between(30, 90)));
            var sentOut = new Mode(Subcontractor) { Duration = 2 * Day, Cost = minutes, Needs = [] };
            route.Add(milling with { Modes = [.. milling.Modes, sentOut] });
        }

        if (rng.Chance(0.4))
        {
            route.Add(new Operation($"harden {number}") { Modes = [new(Hardener) { Duration = Day * rng.Between(1, 2) }], Lag = 120 });
            route.Add(SetUp(On($"grind {number}", grinders, rng.Between(60, 240), setup: 30)));
        }

        return route;
    }

    private static Operation SetUp(Operation operation) => operation with { Needs = [new Need("setters") { During = Phase.Setup }] };

    // Up to three machines of a kind can take the work, each at a pace of its own.
    private Operation On(string id, string[] machines, long minutes, long setup)
    {
        var able = Enumerable.Range(rng.Below(machines.Length), Math.Min(3, machines.Length)).Select(at => machines[at % machines.Length]);
        Mode AtItsPace(string machine) => new(machine) { Duration = minutes * rng.Between(90, 120) / 100, Setup = setup };
        return new(id) { Modes = [.. able.Select(AtItsPace)] };
    }
}
