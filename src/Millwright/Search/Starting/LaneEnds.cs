using Millwright.Compiled;
using Millwright.Search.Timing;

namespace Millwright.Search.Starting;

/// <summary>Where an operation does best if it goes behind all the work that a timetable has so far.</summary>
internal static class LaneEnds
{
    public static int LastOn(Timetable table, int machine) => table.Lanes[machine] is [.., var last] ? last : table.Lanes.None;

    /// <summary>Of a way and its peers.</summary>
    public static Way Soonest(Timetable table, int step, Way sized, long arrival) =>
        sized.Peers.MinBy(way => CostOn(table, step, way, arrival))!;

    // A changeover counts twice, since it also takes the machine's time from later work.
    private static double CostOn(Timetable table, int step, Way way, long arrival)
    {
        var (shop, last) = (table.Shop, LastOn(table, way.Machine));
        var setup = table.Changeovers.Setup(step, way, way.Held, last);
        var end = table.Hours(table.Calendars.Of(way.Machine)).Finish(Math.Max(arrival, table.Times[last].End), setup + way.Run);
        return end + setup + ((shop.Tariff?.Charge(shop.Stations, way, way.Held, setup) ?? 0) / shop.Traits.Slope);
    }
}
