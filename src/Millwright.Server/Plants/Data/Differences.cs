using Millwright.Dates;

namespace Millwright.Server.Plants.Data;

/// <summary>
/// One field or entry in two revisions, in the plant's words. Null on the side that does not have it.
/// </summary>
internal sealed record FieldChange(string Place, string? Before, string? After);

/// <summary>How two states of a plant's data differ. Only the first differences are put into words.</summary>
internal sealed class Differences
{
    private readonly List<FieldChange> first = [];
    private readonly TimeWords wordsBefore;
    private readonly TimeWords wordsAfter;
    private readonly int most;

    public Differences(Problem before, Problem after, int most)
    {
        this.most = most;
        wordsBefore = new TimeWords(before.Clock);
        wordsAfter = new TimeWords(after.Clock);
        Compare(Spot.Root, typeof(Problem), before, after);
    }

    public IReadOnlyList<FieldChange> First => first;

    public int Count { get; private set; }

    private void Compare(Spot spot, Type type, object? before, object? after)
    {
        if (Equals(before, after))
            return;
        if (before is null || after is null)
            Add(spot, before, after);
        else if (Shapes.NamedType(type) is { } named)
            CompareNamed(spot, named, Shapes.ByName(type, before), Shapes.ByName(type, after));
        else if (Shapes.IsRecord(type))
            CompareFields(spot, type, before, after);
        else if (Shapes.ItemType(type) is { } item
            && (Shapes.IsRecord(item) || item == typeof(TimeRange) || item == typeof(DateOnly)))
            CompareItems(spot, item, Shapes.Items(before), Shapes.Items(after));
        else
            Add(spot, before, after);
    }

    private void CompareFields(Spot spot, Type type, object before, object after)
    {
        foreach (var field in Shapes.Fields(type))
            Compare(spot.Into(field.Name, after), field.PropertyType, field.GetValue(before), field.GetValue(after));
    }

    private void CompareNamed(
        Spot spot, Type named, OrderedDictionary<string, object> before, OrderedDictionary<string, object> after)
    {
        foreach (var name in after.Keys.Union(before.Keys))
            Compare(spot.Entry(name), named, before.GetValueOrDefault(name), after.GetValueOrDefault(name));
        if (!before.Keys.Where(after.ContainsKey).SequenceEqual(after.Keys.Where(before.ContainsKey)))
            Add(spot.Entry("sequence"), before.Keys, after.Keys);
    }

    private void CompareItems(Spot spot, Type item, List<object> before, List<object> after)
    {
        if (before.Count == after.Count)
        {
            for (var place = 0; place < after.Count; place++)
                Compare(spot.Entry($"{place + 1}"), item, before[place], after[place]);
            return;
        }

        foreach (var gone in before.Except(after))
            Add(spot, gone, null);
        foreach (var added in after.Except(before))
            Add(spot, null, added);
    }

    private void Add(Spot spot, object? before, object? after)
    {
        if (++Count > most)
            return;
        first.Add(new FieldChange(
            spot.Words, before is null ? null : spot.Show(before, wordsBefore),
            after is null ? null : spot.Show(after, wordsAfter)));
    }
}
