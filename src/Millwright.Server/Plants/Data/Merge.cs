using Millwright.Dates;

namespace Millwright.Server.Plants.Data;

/// <summary>
/// Joins two sets of changes to the same data, field by field. Where they clash, mine is taken and the clash is listed.
/// </summary>
internal sealed class Merge
{
    private readonly TimeWords words;
    private readonly List<Clash> clashes = [];

    public Merge(Problem common, Problem mine, Problem theirs)
    {
        words = new TimeWords(theirs.Clock);
        Result = (Problem)Join(Spot.Root, typeof(Problem), common, mine, theirs)!;
    }

    public Problem Result { get; }

    public IReadOnlyList<Clash> Clashes => clashes;

    private object? Join(Spot spot, Type type, object? common, object? mine, object? theirs)
    {
        if (Equals(mine, common))
            return theirs;
        if (Equals(theirs, common) || Equals(theirs, mine))
            return mine;
        if (mine is null || theirs is null)
            return Clash(spot, mine, theirs);
        if (Shapes.NamedType(type) is { } named)
            return JoinNamed(spot, type, named, common, mine, theirs);
        if (common is not null && Shapes.IsRecord(type))
            return JoinFields(spot, type, common, mine, theirs);

        // In a list of numbers, each one's place is its meaning.
        return common is not null && Shapes.ItemType(type) is { } item && item != typeof(decimal)
            ? JoinItems(spot, item, Shapes.Items(common), Shapes.Items(mine), Shapes.Items(theirs))
                ?? Clash(spot, mine, theirs)
            : Clash(spot, mine, theirs);
    }

    private object JoinFields(Spot spot, Type type, object common, object mine, object theirs)
    {
        var joined = Shapes.Copy(theirs);
        foreach (var field in Shapes.Fields(type))
        {
            var inner = spot.Into(field.Name, theirs);
            field.SetValue(joined,
                Join(inner, field.PropertyType, field.GetValue(common), field.GetValue(mine), field.GetValue(theirs)));
        }

        return joined;
    }

    private object JoinNamed(Spot spot, Type type, Type named, object? commonList, object myList, object theirList)
    {
        var common = Shapes.ByName(type, commonList);
        var mine = Shapes.ByName(type, myList);
        var theirs = Shapes.ByName(type, theirList);
        var joined = new OrderedDictionary<string, object>();
        foreach (var name in Sequence(common, mine, theirs))
        {
            var was = common.GetValueOrDefault(name);
            var my = mine.GetValueOrDefault(name);
            var their = theirs.GetValueOrDefault(name);
            if ((Equals(my, was) ? their : Join(spot.Entry(name), named, was, my, their)) is { } entry)
                joined[name] = entry;
        }

        return Shapes.FromNames(type, joined);
    }

    // The steps of a routing go by their sequence, so whoever has changed that leads, and the other's new entries
    // follow the entry that they followed.
    private static LinkedList<string> Sequence(
        OrderedDictionary<string, object> common, OrderedDictionary<string, object> mine,
        OrderedDictionary<string, object> theirs)
    {
        var iHaveMoved = !common.Keys.Where(mine.ContainsKey).SequenceEqual(mine.Keys.Where(common.ContainsKey));
        var (leader, other) = iHaveMoved ? (mine, theirs) : (theirs, mine);
        var sequence = new LinkedList<string>();
        var nodes = leader.Keys.ToDictionary(name => name, sequence.AddLast);
        LinkedListNode<string>? previous = null;
        foreach (var name in other.Keys)
        {
            if (!nodes.TryGetValue(name, out var node))
            {
                // What both have added at one place comes in the order of its saving.
                while ((previous is null ? sequence.First : previous.Next) is { } next
                    && !common.ContainsKey(next.Value) && !other.ContainsKey(next.Value))
                    previous = next;
                node = previous is null ? sequence.AddFirst(name) : sequence.AddAfter(previous, name);
            }

            previous = node;
        }

        return sequence;
    }

    // Items without names, such as shifts or spans of downtime. Null if both have changed the same one beyond telling.
    private Array? JoinItems(Spot spot, Type item, List<object> common, List<object> mine, List<object> theirs)
    {
        object? Successor(List<object> list, int place) =>
            list.Count == common.Count && !common.Contains(list[place]) ? list[place] : null;

        var joined = theirs.ToList();
        var added = mine.Except(common).Except(theirs).ToList();
        foreach (var (place, old) in common.Index().Where(pair => !mine.Contains(pair.Item)))
        {
            var my = Successor(mine, place);
            if (joined.IndexOf(old) is >= 0 and var at)
            {
                joined.RemoveAt(at);
                if (my is not null && added.Remove(my))
                    joined.Insert(at, my);
            }
            else if (my is not null && Successor(theirs, place) is { } their)
            {
                added.Remove(my);
                joined[joined.IndexOf(their)] = Join(spot.Entry($"{place + 1}"), item, old, my, their)!;
            }
            else if (added.Count > 0 || theirs.Except(common).Except(mine).Any())
            {
                return null;
            }
        }

        return Shapes.ListOf(item, [.. joined, .. added]);
    }

    private object? Clash(Spot spot, object? mine, object? theirs)
    {
        clashes.Add(new Clash(spot.Words, spot.Show(mine, words), spot.Show(theirs, words)));
        return mine;
    }
}

/// <summary>A field that two people have changed in different ways.</summary>
/// <param name="Place">Such as "order 4711, quantity".</param>
/// <param name="Yours">In words; "nothing" where it was deleted.</param>
/// <param name="Theirs">What is stored now.</param>
/// <param name="Author">Who stored that.</param>
internal sealed record Clash(string Place, string Yours, string Theirs, string? Author = null);

/// <summary>Nothing was saved, since somebody else has changed the same fields.</summary>
internal sealed class ClashException(IReadOnlyList<Clash> clashes, int revision) : Exception(Describe(clashes))
{
    public IReadOnlyList<Clash> Clashes => clashes;

    /// <summary>The newest. An edit that names it as seen overrules the others.</summary>
    public int Revision => revision;

    private static string Describe(IReadOnlyList<Clash> clashes)
    {
        var first = clashes[0];
        var more = clashes.Count > 1 ? $" (and {clashes.Count - 1} more)" : "";
        return $"{first.Place}: {first.Author ?? "somebody"} has changed this to {first.Theirs} meanwhile, "
            + $"and yours is {first.Yours}{more}; nothing was saved";
    }
}
