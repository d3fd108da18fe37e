using System.Text.RegularExpressions;
using Millwright.Formats.Json;
using Millwright.Spreadsheets.Files;
using Millwright.Spreadsheets.Layout;
using Millwright.Spreadsheets.Text;
using Millwright.Texts;

namespace Millwright.Spreadsheets.Reading;

/// <summary>Reads cells such as "jig-1 | jig-2 + 0.5 operator + setter (setup)": groups joined by +, each of choices between |.</summary>
internal sealed partial class NeedsReader(Book book)
{
    // Three thirds must fit into one, so a fraction is cut well before any later rounding could raise it.
    private const int DecimalsOfFraction = 6;

    private readonly Tree tree = book.Tree;
    private readonly HashSet<string> noted = [];
    private bool hasAdvisedTeam;

    /// <summary>The resources that are needed at an amount other than 1, each with the least amount and its cell.</summary>
    public Dictionary<string, (Cell At, decimal Amount)> Shared { get; } = [];

    /// <summary>The resources that anything needs.</summary>
    public HashSet<string> Needed { get; } = [];

    // Without a Resources sheet, "1 operator" is the same resource as "0.5 operator", wherever that stands.
    private HashSet<string> NamesInShares => field ??= [.. new[] { Sheets.Orders, Sheets.Routings, Sheets.Maintenance }
        .SelectMany(kind => book[kind]?.Rows ?? []).SelectMany(row => row.Cells).Select(cell => cell?.Text).OfType<string>().Distinct()
        .SelectMany(text => Lists.Split(text, "+;|\n")).Select(text => WithAmount().Match(WithPhase().Replace(text, "")))
        .Where(IsShare).Select(match => Names.Loose(match.Groups["name"].Value))];

    /// <summary>Plain groups, in which nothing has an amount or a phase.</summary>
    public Node? Groups(Cell? cell, string field) => cell is null || book.Values.IsBroken(cell) ? null
        : tree.List(cell, field, GroupsIn(cell).Select(group => Members(cell, null, [.. Split(group, "|")])));

    public Node? OfCrew(Cell? cell) => Of([(cell, Phase.All)], isOperation: false);

    public Node? OfOperation(Row row) => Of(
        [(row[RoutingColumns.Needs], Phase.All), (row[RoutingColumns.SetupNeeds], Phase.Setup), (row[RoutingColumns.RunNeeds], Phase.Run)],
        isOperation: true);

    // A whole number or a measure may well begin a name, as in "2 cavity mould" or "0.5 mm drill".
    private static bool IsShare(Match match) =>
        match.Success && Fraction().IsMatch(match.Groups["amount"].Value) && !Measure().IsMatch(match.Groups["name"].Value);

    private Node? Of((Cell? Cell, Phase Phase)[] cells, bool isOperation)
    {
        var given = Array.FindAll(cells, part => part.Cell is not null && !book.Values.IsBroken(part.Cell));
        return given.Length == 0 ? null : tree.List(given[0].Cell!, "needs",
            given.SelectMany(part => GroupsIn(part.Cell!).Select(group => Group(part.Cell!, group, part.Phase, isOperation))));
    }

    private List<string> GroupsIn(Cell cell) =>
        cell.Text is "-" or "none" && book.Resources.Find(cell.Text) is null ? [] : Split(cell.Text, "+;\n");

    private List<string> Split(string text, string marks) => book.Resources.Find(text) is null ? Lists.Split(text, marks) : [text];

    private Node Group(Cell cell, string text, Phase phase, bool isOperation)
    {
        if (MayHaveMore(cell, text) && WithPhase().Match(text) is { Success: true } suffix)
        {
            var stated = suffix.Groups["setup"].Success ? Phase.Setup : Phase.Run;
            if (phase != Phase.All && phase != stated)
                tree.Fault(cell, $"'{text}' stands in the column for the {Words<Phase>.Of(phase)}");
            Take(cell, text, $"{text[..suffix.Index]}, needed only for the {Words<Phase>.Of(stated)}");
            (text, phase) = (text[..suffix.Index], stated);
        }

        var choices = Split(text, "|").ConvertAll(choice => AmountAndName(cell, choice));
        var amount = choices.FirstOrDefault().Amount ?? 1;
        if (choices.Exists(choice => (choice.Amount ?? amount) != amount))
            tree.Fault(cell, $"the choices in '{text}' are needed at different amounts; give one amount, before the first");
        var isPlain = amount == 1 && phase == Phase.All;
        var members = Members(cell, isPlain ? null : "anyOf", [.. choices.Select(choice => choice.Name)]);
        string[] ids = [.. members.Children.Select(member => member.Text!)];
        Needed.UnionWith(ids);
        foreach (var id in ids.Where(id => amount != 1 && !(Shared.TryGetValue(id, out var known) && known.Amount <= amount)))
            Shared[id] = (cell, amount);
        if (isOperation && phase != Phase.Setup)
            AdviseTeam(cell, ids);
        return isPlain ? members
            : tree.Object(cell, null, members, tree.Number(cell, "amount", amount), tree.Text(cell, "during", Words<Phase>.Of(phase)));
    }

    private Node Members(Cell cell, string? field, string[] names)
    {
        if (Array.Exists(names, name => Split(name, ",").Count > 1))
            tree.Fault(cell, $"'{cell.Text}' could mean all of them or any one; write + for all, and | for any one");
        return tree.List(cell, field, names.Select(name => tree.Text(cell, null, book.Resource(cell, name, isMachine: false))));
    }

    private bool MayHaveMore(Cell cell, string text) =>
        book.Resources.Find(text) is null && book.Trial.Admits(cell.Sheet, RoutingColumns.Needs);

    private (decimal? Amount, string Name) AmountAndName(Cell cell, string text)
    {
        if (!MayHaveMore(cell, text) || WithAmount().Match(text) is not { Success: true } match)
            return (null, text);
        var (digits, name) = (match.Groups["amount"].Value, match.Groups["name"].Value);
        if (!book.ListsResources && !IsShare(match) && !NamesInShares.Contains(Names.Loose(name)))
        {
            if (!Measure().IsMatch(name) && noted.Add(text))
            {
                tree.Note(cell, $"'{text}' is taken as the name of one resource. If {digits} of several are meant, list '{name}' with "
                    + "its capacity on a Resources sheet.");
            }

            return (null, text);
        }

        if (book.ListsResources && book.Resources.Find(name) is null)
            name = book.Resources.Find(name.TrimEnd('s', 'S')) is null ? name : name.TrimEnd('s', 'S');
        Take(cell, text, $"{digits} of the resource '{name}'");
        return (Amount(cell, digits), name);
    }

    private decimal? Amount(Cell cell, string digits)
    {
        if (digits.Split('/') is not [var part, var whole])
            return book.Values.Number(cell, digits);
        var divisor = book.Values.Number(cell, whole);
        return divisor is null or 0 ? 0
            : decimal.Round((book.Values.Number(cell, part) ?? 0) / divisor.Value, DecimalsOfFraction, MidpointRounding.ToZero);
    }

    // Where the resources are listed, such a text was never a name, and there is no doubt about it.
    private void Take(Cell cell, string text, string meaning)
    {
        if (book.ListsResources)
            return;
        book.Trial.Take(cell, RoutingColumns.Needs, "an amount or a phase beside a name");
        if (noted.Add(text))
            tree.Note(cell, $"read '{text}' as {meaning}.");
    }

    private void AdviseTeam(Cell cell, string[] choices)
    {
        var calendars = choices.Select(book.CalendarOf.GetValueOrDefault).OfType<string>().Distinct();
        if (hasAdvisedTeam || calendars.Count() < 2)
            return;
        hasAdvisedTeam = true;
        tree.Note(cell, $"one of {string.Join(", ", choices)} keeps the operation to its end, so it pauses outside that one's shift. To "
            + "let it pass on, give them the same 'team' on the Resources sheet, and name that team here.");
    }

    [GeneratedRegex(@"^(?<amount>[0-9]{1,9} ?/ ?[0-9]{1,9}|[0-9]*[.,]?[0-9]+(?: ?%)?)(?: *[×*] *| *x +| +of +| +)(?<name>\S.*)\z",
        RegexOptions.NonBacktracking)]
    private static partial Regex WithAmount();

    [GeneratedRegex(@"^(?:0?[.,][0-9]+|[0-9]{1,2}(?:[.,][0-9]+)? ?%|[0-9]+ ?/ ?[0-9]+)\z")]
    private static partial Regex Fraction();

    [GeneratedRegex(@"^(?:[µumc]?m|in|inch|ft|[mk]?g|t|tons?|tonnes?|[mc]?l|litres?|liters?|oz|lbs?|kw|hp|bar)\b",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Measure();

    [GeneratedRegex(@" ?\((?:(?<setup>set-?up)|run)(?: only)?\)\z", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex WithPhase();
}
