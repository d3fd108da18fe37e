using Millwright.Clocks;
using Millwright.Server.Api;
using Millwright.Server.Storage;

namespace Millwright.Server.Plants.Routes;

/// <summary>What a new plant starts from. Without a template, an example, a problem or a run, it is empty.</summary>
internal sealed record NewPlant
{
    private const string TemplateExample = "workshop";
    private const decimal MakespanWeight = 0.01m;

    /// <summary>By default that of the example or the problem.</summary>
    public string? Name { get; init; }

    /// <summary>A small workshop in the coming week, to overwrite with one's own data.</summary>
    public bool Template { get; init; }

    /// <summary>The name of an example.</summary>
    public string? Example { get; init; }

    /// <summary>The id of a problem that was stored under /problems.</summary>
    public string? Problem { get; init; }

    /// <summary>
    /// The id of a run that was stored under /runs. Its problem is the data, and its plan the first draft.
    /// </summary>
    public string? Run { get; init; }

    /// <summary>For an empty plant or the template, such as "Europe/Berlin". By default UTC.</summary>
    public string? TimeZone { get; init; }

    public async Task<Beginning> Read(Desk desk)
    {
        if (new[] { Template, Example is not null, Problem is not null, Run is not null }.Count(isGiven => isGiven) > 1)
            throw new InputException(null, "give only one of 'template', 'example', 'problem' and 'run'");
        if (TimeZone is not null && (Example ?? Problem ?? Run) is not null)
            throw new InputException(null, "an example, a problem or a run has its own", "timeZone");
        if (Example is not null)
            return new(ExampleNamed(Example), $"Began from the example {Example}", NowSource.Events);
        if (Problem is not null)
        {
            var (row, stored) = await desk.Parsed(Desk.Storable(Problem));
            return Beginning.Of(stored, row.Name, "the stored problem");
        }

        if (Run is not null)
        {
            var stored = await desk.Plan(Desk.Storable(Run));
            return Beginning.Of(stored.Problem, stored.Row.Name, "a stored run of") with { Run = stored.Run };
        }

        return Template ? new(FromTemplate(), "Began from the template", NowSource.Clock)
            : new(Empty(), "Began empty", NowSource.Clock);
    }

    private static Problem ExampleNamed(string name)
    {
        using var text = new StreamReader(typeof(Node).Assembly.GetManifestResourceStream($"examples/{name}")
            ?? throw RefusedException.Unknown("example", name));
        return ProblemFile.FromJson(text.ReadToEnd());
    }

    private Problem Empty() => new()
    {
        Clock = ClockFrom(today => today),
        Objective =
            [new(Measure.Tardiness), new(Measure.MaintenanceDelay), new(Measure.Makespan) { Weight = MakespanWeight }],
    };

    // Its times count from its start, so a start on the same weekday and hour moves them all. Its holidays would not
    // move.
    private Problem FromTemplate()
    {
        var template = ExampleNamed(TemplateExample);
        var start = template.Clock!.DateOf(0);
        DateTime Coming(DateTime today) =>
            today.AddDays(((start.DayOfWeek - today.DayOfWeek + 6) % 7) + 1) + start.TimeOfDay;
        return template with
        {
            Name = null,
            Clock = ClockFrom(Coming),
            Calendars = [.. template.Calendars.Select(calendar => calendar with { Holidays = [] })],
        };
    }

    private Clock ClockFrom(Func<DateTime, DateTime> start)
    {
        var name = TimeZone ?? "UTC";
        var zone = Zones.Canonical(name) ?? throw new InputException(null, Zones.Unknown(name), "timeZone");
        var seconds = new Clock { TimeZone = zone, Unit = TimeUnit.Second, Start = DateTimeOffset.UnixEpoch };
        var today = seconds.DateOf(DateTimeOffset.UtcNow.ToUnixTimeSeconds()).Date;
        return new Clock { TimeZone = zone, Start = seconds.DateOf(new WallClock(seconds).FirstShowing(start(today))) };
    }
}
