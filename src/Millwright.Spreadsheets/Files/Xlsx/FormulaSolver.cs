using System.Diagnostics;
using ClosedXML.Parser;

namespace Millwright.Spreadsheets.Files.Xlsx;

/// <summary>
/// Gives values to the formulas that a file has none for. It takes them one at a time, each after those that it reads, so that it
/// can stop when its time is up. Those that it cannot work out, and all that read them, are marked as such.
/// </summary>
internal sealed class FormulaSolver
{
    // For a workbook, and a little more for each formula, since many quick ones are no fault.
    private const double MostSeconds = 4;
    private const double SecondsPerFormula = 0.0005;

    private readonly Stopwatch clock = Stopwatch.StartNew();
    private readonly Dictionary<string, Tab> tabs = new(StringComparer.OrdinalIgnoreCase);
    private readonly List<Job> jobs = [];
    private readonly Calculator calculator;

    private FormulaSolver(List<StoredSheet> sheets, References references, Calculator calculator, string path, string advice)
    {
        this.calculator = calculator;
        foreach (var sheet in sheets)
        {
            var tab = tabs[sheet.Name] = new Tab();
            foreach (var formula in sheet.Unsaved)
            {
                var text = TextAtItsCell(formula);
                var job = new Job(sheet, formula, text, text is null ? null : references.Of(text, sheet.Name));
                if (job.Precedents is null && !formula.HasPlaceholder)
                {
                    throw new InputException(path, $"its formula has no saved value, and is too large to work out; {advice}",
                        $"sheet {sheet.Name}, cell {formula.At}");
                }

                jobs.Add(job);
                tab.Add(job);
            }
        }
    }

    private bool HasTime => clock.Elapsed.TotalSeconds < MostSeconds + (SecondsPerFormula * jobs.Count);

    public static void Solve(List<StoredSheet> sheets, Package package, string path, string advice)
    {
        using var calculator = new Calculator(sheets);
        var solver = new FormulaSolver(sheets, new References(package), calculator, path, advice);
        solver.jobs.ForEach(solver.SolveWithPrecedents);
    }

    private static string? TextAtItsCell(Formula formula)
    {
        if (formula.IsArray || formula.WrittenAt == formula.At)
            return formula.Text;
        try
        {
            var (from, to) = (formula.WrittenAt, formula.At);
            return References.IsShort(formula.Text)
                ? FormulaConverter.ToA1(FormulaConverter.ToR1C1(formula.Text, from.Top, from.Left), to.Top, to.Left)
                : null;
        }
        catch (ParsingException)
        {
            return "";
        }
    }

    // With a stack of its own, since a column of running totals is as deep as it is long.
    private void SolveWithPrecedents(Job first)
    {
        var open = new Stack<Job>([first]);
        while (open.TryPeek(out var job))
        {
            job.IsBegun = true;
            var waitsFor = job.IsOver || !HasTime ? null : Unsolved(job);
            if (waitsFor is { IsBegun: false })
            {
                open.Push(waitsFor);
                continue;
            }

            // What is begun and still unsolved has failed, or leads round in a circle.
            open.Pop();
            if (!job.IsOver)
                Finish(job, isWorkable: waitsFor is null && job.Precedents is not null && HasTime);
        }
    }

    private Job? Unsolved(Job job) => job.Precedents?.Areas
        .Select(read => tabs.GetValueOrDefault(read.Sheet)?.FirstIn(read.Area)).FirstOrDefault(other => other is not null);

    private void Finish(Job job, bool isWorkable)
    {
        job.IsOver = true;
        var at = job.Formula.At;
        if (isWorkable && calculator.TryWorkOut(job.Sheet, job.Formula with { Text = job.Text! }, job.Precedents!.Names))
            tabs[job.Sheet.Name].Remove(job);
        else
            job.Sheet.Cells.Add(new StoredCell(at.Top, at.Left, job.Formula.Format, StoredKind.Unworked, Text: $"={job.Formula.Text}"));
    }

    private sealed class Job(StoredSheet sheet, Formula formula, string? text, Precedents? precedents)
    {
        public StoredSheet Sheet => sheet;

        public Formula Formula => formula;

        public string? Text => text;

        public Precedents? Precedents => precedents;

        public bool IsBegun { get; set; }

        public bool IsOver { get; set; }
    }

    /// <summary>The cells of one sheet that still have no value, by column.</summary>
    private sealed class Tab
    {
        private readonly Dictionary<int, SortedSet<int>> rows = [];
        private readonly Dictionary<(int Row, int Column), Job> owners = [];

        public void Add(Job job)
        {
            foreach (var (row, column) in job.Formula.At.Cells)
            {
                if (!rows.TryGetValue(column, out var own))
                    rows[column] = own = [];
                own.Add(row);
                owners[(row, column)] = job;
            }
        }

        public void Remove(Job job)
        {
            foreach (var (row, column) in job.Formula.At.Cells)
                rows[column].Remove(row);
        }

        // Rows count from 1, so the least of none is 0.
        public Job? FirstIn(Area area) => rows.Where(column => column.Key >= area.Left && column.Key <= area.Right)
            .Select(column => owners.GetValueOrDefault((column.Value.GetViewBetween(area.Top, area.Bottom).Min, column.Key)))
            .FirstOrDefault(job => job is not null);
    }
}
