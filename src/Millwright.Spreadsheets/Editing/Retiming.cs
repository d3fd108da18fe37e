using Millwright.Clocks;
using Millwright.Formats.Json;

namespace Millwright.Spreadsheets.Editing;

/// <summary>Gives a plant another clock. As in a workbook, its dates stay as the plant's clocks show them.</summary>
internal static class Retiming
{
    public static bool HasDurations(Problem plant) =>
        plant.Jobs.Count + plant.Products.Count + plant.Changeovers.Count + new MaintenanceTable().Count(plant) > 0;

    /// <exception cref="InputException">A date makes no sense by the new clock.</exception>
    public static Problem To(Problem plant, Clock? clock)
    {
        if (plant.Clock == clock || plant.Clock?.Start is null || WallClock.Of(clock) is not { } wall)
            return plant with { Clock = clock };

        // A problem file has each time as a date, so it only needs another head.
        var document = Document.Parse(ProblemWriter.ToUtf8(plant).ToArray(), null);
        document.Root.Field("start")!.Text = wall.Write(0);
        document.Root.Field("timeZone")!.Text = clock!.TimeZone;
        document.Root.Field("timeUnit")!.Text = Texts.Words<TimeUnit>.Of(clock.Unit);
        return new ProblemReader(document).Read();
    }
}
