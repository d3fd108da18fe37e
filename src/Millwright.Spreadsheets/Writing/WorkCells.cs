using Millwright.Spreadsheets.Layout;
using Millwright.Texts;
using static Millwright.Spreadsheets.Writing.CellValues;

namespace Millwright.Spreadsheets.Writing;

/// <summary>The cells of orders and routings, in the order of their sheets' columns.</summary>
internal sealed class WorkCells(CellValues cells)
{
    public static object?[] OfLots(Split? split, Split? inherited = null) => split == inherited
        ? new object?[OrderColumns.OfLots.Length]
        : [split is null ? "no" : "yes", Number(split?.MinQuantity, unless: 1), Number(split?.MaxQuantity), split?.MaxLots];

    /// <summary>Neighbouring modes that differ only in their machine share a row.</summary>
    public static List<(Mode Mode, List<string> Machines)> Alike(Operation operation)
    {
        var rows = new List<(Mode Mode, List<string> Machines)>();
        foreach (var mode in operation.Modes)
        {
            if (rows is [.., var last] && last.Mode with { Machine = mode.Machine } == mode)
                last.Machines.Add(mode.Machine);
            else
                rows.Add((mode, [mode.Machine]));
        }

        return rows;
    }

    /// <summary>The lots are left empty where they are the inherited ones.</summary>
    public object?[] OfOrder(Job job, Split? inherited) =>
    [
        cells.Name(job.Id), cells.Name(job.Product), Number(job.Quantity), cells.Instant(job.Release, unless: 0),
        cells.Instant(job.Due, isEnd: true), cells.Instant(job.Deadline, isEnd: true), Number(job.Weight, unless: 1),
        Number(job.EarlinessWeight, unless: 1), cells.List(job.After), .. OfLots(job.Split, inherited),
    ];

    /// <summary>From the column of the operation to that of the cost. Scrap is written as a yield.</summary>
    public object?[] OfStep(Operation operation, Mode mode, List<string> machines, bool showsCycle)
    {
        var hasTime = mode.CycleTime != 0 || mode.Durations.Count > 0;
        var needs = cells.Needs(mode.Needs ?? operation.Needs);
        return
        [
            cells.Name(operation.Id), cells.List(machines), cells.Duration(mode.Setup, unless: 0),
            cells.Duration(mode.Duration, hasTime ? 0 : null), cells.Duration(mode.CycleTime, showsCycle ? null : 0),
            Number(mode.UnitsPerCycle, unless: 1), Numbers(mode.Durations), needs[0],
            operation.After is { } after ? cells.List(after) ?? "none" : null,
            operation.Pauses == Pauses.Always ? null : Words<Pauses>.Of(operation.Pauses),
            cells.Instant(operation.Release, unless: 0), cells.Instant(operation.FixedStart),
            cells.Duration(operation.Lag, unless: 0), Number(operation.Overlap, unless: 1),
            Number(operation.HoldingCost, unless: 0), cells.Name(operation.FixedMachine), Number(operation.Made, unless: 0),
            needs[1], needs[2], cells.Duration(operation.MaxLag), Number(operation.Size, unless: 1),
            Number(operation.Yield, unless: 1), null, cells.Flows(operation.Consumes), cells.Flows(operation.Produces),
            Number(mode.Cost, unless: 0),
        ];
    }
}
