using System.Text.Json;
using Millwright.Formats.Json;
using Millwright.Spreadsheets.Files;
using Millwright.Validation;

namespace Millwright.Spreadsheets.Reading;

/// <summary>
/// Builds the tree of a problem file out of cells. The problem's own reader then makes sense of it, and whatever that finds
/// wrong leads back to a cell.
/// </summary>
internal sealed class Tree
{
    private const int MostCellsNamed = 5;

    private readonly Dictionary<(Sheet, int, string), (int At, string Text, List<Cell> Others)> repeated = [];
    private readonly List<Cell> sources = [];
    private readonly List<(Cell Cell, InputFault Fault)> faults = [];
    private readonly HashSet<(Sheet, int)> faultyRows = [];
    private readonly HashSet<Cell> faultyCells = [];

    public List<string> Notes { get; } = [];

    public List<string> Warnings { get; } = [];

    /// <summary>The warnings that are about a cell, without its name.</summary>
    public List<(Cell Cell, string Text)> Doubts { get; } = [];

    /// <summary>Steps that need the problem itself, with its clock and its work. They follow the reading, in this order.</summary>
    public List<Func<Problem, Problem>> Finishers { get; } = [];

    public IReadOnlyList<(Cell Cell, InputFault Fault)> Faults => faults;

    public void Fault(Cell cell, string cause)
    {
        faults.Add((cell, At(cell, cause)));
        faultyRows.Add((cell.Sheet, cell.Row));
        faultyCells.Add(cell);
        if (faults.Count < Limits.Faults)
            return;
        faults.Add((cell, At(cell, $"after {Limits.Faults} faults, the rest is not checked")));
        ThrowIfFaulty();
    }

    public void Note(Cell cell, string text) => Notes.Add(At(cell, text).ToString());

    /// <summary>For a doubt that may change the plan. The text says how to settle it.</summary>
    public void Warn(Cell cell, string text)
    {
        Warnings.Add(At(cell, text).ToString());
        Doubts.Add((cell, text));
    }

    /// <summary>The same for a doubt that many cells of a column may share. The first has the text, and the others are named.</summary>
    public void WarnOnce(Cell cell, string doubt, string text)
    {
        var key = (cell.Sheet, cell.Column, doubt);
        if (!repeated.TryGetValue(key, out var first))
        {
            Warn(cell, text);
            repeated[key] = (Warnings.Count - 1, Warnings[^1], [cell]);
        }
        else if (!first.Others.Take(MostCellsNamed + 1).Any(other => other.Row == cell.Row))
        {
            first.Others.Add(cell);
            var named = first.Others.Skip(1).Take(MostCellsNamed).Select(other => $"{Cell.Letters(other.Column)}{other.Row}");
            var more = first.Others.Count - 1 - MostCellsNamed;
            Warnings[first.At] = $"{first.Text} Likewise {string.Join(", ", named)}{(more > 0 ? $" and {more} more" : "")}.";
        }
    }

    public void Note(Sheet sheet, string text) =>
        Notes.Add(sheet.Separator is null ? $"{sheet.File}: sheet {sheet.Name}: {text}" : $"{sheet.File}: {text}");

    public Node Text(Cell cell, string? name, string text) => new(JsonTokenType.String, Source(cell), null, name) { Text = text };

    public Node Number(Cell cell, string? name, decimal value) => new(JsonTokenType.Number, Source(cell), null, name) { Number = value };

    public Node Flag(Cell cell, string name, bool value) => new(value ? JsonTokenType.True : JsonTokenType.False, Source(cell), null, name);

    public Node List(Cell cell, string? name, params IEnumerable<Node?> items) =>
        new(JsonTokenType.StartArray, Source(cell), null, name) { Children = [.. items.OfType<Node>()] };

    public Node Object(Cell cell, string? name, params IEnumerable<Node?> fields) =>
        new(JsonTokenType.StartObject, Source(cell), null, name) { Children = [.. fields.OfType<Node>()] };

    /// <summary>What the tree holds, or every fault by sheet and row.</summary>
    public T Read<T>(Node root, Func<ProblemReader, T> read)
    {
        T? result = default;
        try
        {
            result = read(new ProblemReader(new Document(root, Locate)));
        }
        catch (InputException)
        {
            // Each fault has been collected as it was located.
        }

        ThrowIfFaulty();
        return result!;
    }

    /// <summary>The cell that a node was made from.</summary>
    public Cell CellOf(Node node) => sources[node.Offset];

    public void ThrowIfFaulty()
    {
        if (faults.Count > 0)
            throw new InputException([.. faults.GroupBy(f => f.Cell.Sheet).SelectMany(sheet => sheet.OrderBy(f => f.Cell.Row)).Select(f =>
                f.Fault).Distinct()]);
    }

    private static InputFault At(Cell cell, string cause) => new() { File = cell.Sheet.File, Place = cell.Place, Cause = cause };

    private int Source(Cell cell)
    {
        if (sources is not [.., var last] || last != cell)
            sources.Add(cell);
        return sources.Count - 1;
    }

    // A cell that could not be read is left out of the tree, and the model must not complain of the gap as well.
    private InputFault Locate(int offset, Place place, string cause)
    {
        var (cell, isOfGap) = (sources[offset], cause.Contains("is missing", StringComparison.Ordinal)
            || cause.Contains("at least one", StringComparison.Ordinal));
        var fault = At(cell, (char.IsLower(cause[0]) && cause.StartsWith("must", StringComparison.Ordinal) && place.Name is { } field
            ? $"{field} " : "")
            + cause.Replace("the field '", "a value for '", StringComparison.Ordinal));
        if (!faultyCells.Contains(cell) && !(isOfGap && faultyRows.Contains((cell.Sheet, cell.Row))))
            faults.Add((cell, fault));
        return fault;
    }
}
