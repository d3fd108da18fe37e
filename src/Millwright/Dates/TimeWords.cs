using System.Globalization;
using Millwright.Clocks;

namespace Millwright.Dates;

/// <summary>Instants, durations and measures for people to read: dates and hours where the problem has a clock, else numbers.</summary>
internal sealed class TimeWords(Clock? clock)
{
    private static readonly CultureInfo Plain = CultureInfo.InvariantCulture;

    public WallClock? Wall { get; } = WallClock.Of(clock);

    /// <summary>What plain numbers of time mean, as a sentence; null where there is nothing to say.</summary>
    public string? Legend => clock is null ? null
        : $"Times in numbers are {clock.Unit.ToString().ToLowerInvariant()}s{(Wall is null ? "" : $" from {At(0)}")}.";

    public static string Number(double value) => value.ToString("#,0.###", Plain);

    public static string Title(Measure measure) => measure switch
    {
        Measure.LateJobs => "Late orders, weighted",
        Measure.FlowTime => "Flow time",
        Measure.QueueTime => "Queue time",
        Measure.HoldingCost => "Holding cost",
        Measure.SetupTime => "Setup time",
        Measure.MaintenanceTime => "Maintenance time",
        Measure.ExpectedMakespan => "Expected makespan",
        _ => measure.ToString(),
    };

    public static bool IsTime(Measure measure) => measure is not (Measure.LateJobs or Measure.HoldingCost);

    /// <summary>With its offset in the hour that comes twice when the clocks go back.</summary>
    public string At(long time)
    {
        if (Wall?.DateOf(time) is not { } date)
            return time.ToString(Plain);
        var shown = date.ToString(date.Second == 0 ? "ddd d MMM yyyy HH:mm" : "ddd d MMM yyyy HH:mm:ss", Plain);
        return Wall.Doubt(date.DateTime) is null ? shown : shown + date.ToString("zzz", Plain);
    }

    /// <summary>The same for something that ends, so that midnight belongs to the day before.</summary>
    public string Until(long time) =>
        Wall?.DateOf(time) is { TimeOfDay.Ticks: 0 } date ? date.DateTime.AddDays(-1).ToString("ddd d MMM yyyy '24:00'", Plain) : At(time);

    public string Span(long from, long until) => $"from {At(from)} to {Until(until)}";

    /// <summary>In hours and less, since a day of work is seldom 24 of them.</summary>
    public string For(double time)
    {
        if (clock is null)
            return Number(time);
        if (clock.Unit == TimeUnit.Day)
            return $"{Number(time)} d";
        var seconds = Math.Round(time * (int)clock.Unit);
        string[] parts = [.. new[] { (Math.Floor(seconds / 3600), "h"), (Math.Floor(seconds % 3600 / 60), "min"), (seconds % 60, "s") }
            .Where(part => part.Item1 > 0).Select(part => $"{Number(part.Item1)} {part.Item2}")];
        return parts.Length == 0 ? "0 min" : string.Join(' ', parts);
    }

    /// <summary>The same for a length from the problem, which without a clock is shown as it was typed.</summary>
    public string Length(long time) => clock is null ? time.ToString(Plain) : For(time);

    public string Of(Measure measure, double value) => IsTime(measure) ? For(value) : Number(value);
}
