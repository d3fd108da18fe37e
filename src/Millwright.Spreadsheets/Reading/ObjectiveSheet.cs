using Millwright.Formats.Json;
using Millwright.Spreadsheets.Files;
using Millwright.Spreadsheets.Layout;
using Millwright.Spreadsheets.Text;
using static Millwright.Spreadsheets.Layout.ObjectiveColumns;

namespace Millwright.Spreadsheets.Reading;

/// <summary>What to keep low. Without the sheet, due dates count if there are any.</summary>
internal sealed class ObjectiveSheet(Book book)
{
    private const decimal TieBreaker = 0.01m;

    private readonly Tree tree = book.Tree;

    public Node? Read(Cell top, List<Node> jobs)
    {
        if (book.Open(Sheets.Objective, ObjectiveColumns.Measure)?.Rows.ToList() is [_, ..] rows)
            return tree.List(top, "objective", rows.Select(Term));
        if (!jobs.Exists(job => job.Field("due") is not null))
            return null;
        tree.Notes.Add("With no Objective sheet, the plan keeps the tardiness low, and then the makespan.");
        return tree.List(top, "objective",
            tree.Object(top, null, tree.Text(top, "measure", "tardiness")),
            tree.Object(top, null, tree.Text(top, "measure", "makespan"), tree.Number(top, "weight", TieBreaker)));
    }

    private Node? Term(Row row) => book.Required(row, ObjectiveColumns.Measure) is not { } cell ? null : tree.Object(
        cell, null,
        tree.List(cell, "measure", Lists.Split(cell.Text, Lists.Commas + "+")
            .Select(word => tree.Text(cell, null, Values.Word(word, ObjectiveColumns.Measure.Choices)))),
        book.Values.Of(row, Weight), book.Values.Of(row, Target));
}
