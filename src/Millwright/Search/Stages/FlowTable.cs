using System.Numerics;
using Millwright.Compiled;
using Millwright.Search.Graph;

namespace Millwright.Search.Stages;

/// <summary>
/// A line of identical machines, read forwards or backwards, in the form that decoding wants. A time is shifted left
/// to leave room for a tag, an order's number, so that one comparison sorts both.
/// </summary>
internal sealed class FlowTable
{
    public const int Never = int.MaxValue / 2;

    public FlowTable(Line line, bool backwards)
    {
        (Line, IsBackwards, Shift) = (line, backwards, ShiftFor(line));
        var (shop, orders) = (line.Shop, Enumerable.Range(0, line.Orders));
        int[] stages = [.. Enumerable.Range(0, line.Stages).Select(StageAt)];
        Widths = Array.ConvertAll(stages, line.Width);
        Runs = Array.ConvertAll(stages, stage => orders.Select(order => (int)line.Run(order, stage) << Shift).ToArray());
        Releases = [.. orders.Select(order => ((int)line.Release(order) << Shift) | order)];
        Stops = Array.ConvertAll(stages, stage => line.Machines[line.FirstOf[stage]..line.FirstOf[stage + 1]].Select(StopsOf).ToArray());
        MayPause = shop.Steps[0].Pauses != Pauses.Never;

        int[] StopsOf(int station) => [.. shop.Calendars[shop.Calendars.Of(station)].Downtime
            .SelectMany(span => new[] { (int)span.Start << Shift, (int)span.End << Shift }), Never, Never];
    }

    public Line Line { get; }

    public bool IsBackwards { get; }

    public int Shift { get; }

    public int[] Widths { get; }

    /// <summary>By stage and order.</summary>
    public int[][] Runs { get; }

    /// <summary>Tagged.</summary>
    public int[] Releases { get; }

    /// <summary>By stage and machine: the start and end of each stop in turn, and then one that never comes.</summary>
    public int[][][] Stops { get; }

    public bool MayPause { get; }

    /// <summary>Forwards and, unless releases or stops tie the line to the start of the plan, backwards.</summary>
    public static FlowTable[] Readings(Line line) =>
        line.Shop.Rules.Has(RuleSet.Releases) || !line.Shop.Calendars.AllOpen
            ? [new(line, false)]
            : [new(line, false), new(line, true)];

    /// <summary>Whether a line can be put in a table.</summary>
    public static bool Suits(Line line)
    {
        var shop = line.Shop;
        var pausesAlike = shop.Calendars.AllOpen
            || shop.Steps.All(step => step.Pauses == Pauses.Never == (shop.Steps[0].Pauses == Pauses.Never));
        return ShopGraph.Suits(shop) && !shop.Traits.HasSetups && line.Orders > 1 && pausesAlike
            && shop.Traits.Horizon + 1 < Never >> ShiftFor(line) && line.HasIdenticalMachines
            && (shop.Calendars.AllOpen || shop.Steps.All(step => step.Ways[0].Run > 0));
    }

    /// <summary>The stage of the line that comes at some place in this reading.</summary>
    public int StageAt(int place) => IsBackwards ? Line.Stages - 1 - place : place;

    private static int ShiftFor(Line line) => BitOperations.Log2((uint)Math.Max(line.Orders, line.Machines.Length)) + 1;
}
