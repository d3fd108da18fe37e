namespace Millwright.Server.Plants.Data;

/// <summary>What one revision changes.</summary>
/// <param name="Excerpt">The settings, and whichever orders, resources and so on are new or changed.</param>
/// <param name="Outline">What has gone or moved.</param>
internal sealed record Delta(Problem Excerpt, Outline Outline)
{
    private static readonly Shelf[] Shelves =
    [
        new Shelf<ShiftCalendar>(
            "calendars", p => p.Calendars, (p, list) => p with { Calendars = list }, item => item.Id),
        new Shelf<Resource>("resources", p => p.Resources, (p, list) => p with { Resources = list }, item => item.Id),
        new Shelf<ChangeoverTable>(
            "changeovers", p => p.Changeovers, (p, list) => p with { Changeovers = list }, item => item.Id),
        new Shelf<Material>("materials", p => p.Materials, (p, list) => p with { Materials = list }, item => item.Id),
        new Shelf<Product>("products", p => p.Products, (p, list) => p with { Products = list }, item => item.Id),
        new Shelf<Job>("jobs", p => p.Jobs, (p, list) => p with { Jobs = list }, item => item.Id),
    ];

    public static Delta Between(Problem before, Problem after)
    {
        var outline = new Outline([], [], KeepsHistory: Equals(before.History, after.History));
        var excerpt = outline.KeepsHistory ? after with { History = null } : after;
        return new Delta(Shelves.Aggregate(excerpt, (so, shelf) => shelf.Reduce(before, so, outline)), outline);
    }

    public Problem ApplyTo(Problem before)
    {
        var after = Outline.KeepsHistory ? Excerpt with { History = before.History } : Excerpt;
        return Shelves.Aggregate(after, (so, shelf) => shelf.Complete(before, so, Outline));
    }

    private abstract class Shelf
    {
        /// <summary>Leaves out of this list what has not changed.</summary>
        public abstract Problem Reduce(Problem before, Problem after, Outline outline);

        /// <summary>Puts it back.</summary>
        public abstract Problem Complete(Problem before, Problem excerpt, Outline outline);
    }

    private sealed class Shelf<T>(
        string name, Func<Problem, IReadOnlyList<T>> listOf, Func<Problem, IReadOnlyList<T>, Problem> with,
        Func<T, string> idOf)
        : Shelf where T : class
    {
        public override Problem Reduce(Problem before, Problem after, Outline outline)
        {
            if (ReferenceEquals(listOf(before), listOf(after)))
                return with(after, []);
            var old = listOf(before).ToDictionary(idOf);
            string[] oldIds = [.. listOf(before).Select(idOf)];
            string[] ids = [.. listOf(after).Select(idOf)];
            if (oldIds.Except(ids).ToArray() is { Length: > 0 } removed)
                outline.Removed[name] = removed;
            if (!oldIds.Intersect(ids).Union(ids).SequenceEqual(ids))
                outline.Sequence[name] = ids;
            return with(after, [.. listOf(after).Where(item => !Equals(item, old.GetValueOrDefault(idOf(item))))]);
        }

        public override Problem Complete(Problem before, Problem excerpt, Outline outline)
        {
            var removed = outline.Removed.GetValueOrDefault(name, []).ToHashSet();
            var sequence = outline.Sequence.GetValueOrDefault(name);
            if (listOf(excerpt).Count == 0 && removed.Count == 0 && sequence is null)
                return with(excerpt, listOf(before));
            var items = new OrderedDictionary<string, T>();
            foreach (var item in listOf(before).Where(item => !removed.Contains(idOf(item))).Concat(listOf(excerpt)))
                items[idOf(item)] = item;
            return with(excerpt, sequence is null ? [.. items.Values] : [.. sequence.Select(id => items[id])]);
        }
    }
}

/// <summary>
/// By the name of a list, the ids that have gone, and all ids where their sequence is new. It is stored.
/// </summary>
internal sealed record Outline(
    Dictionary<string, string[]> Removed, Dictionary<string, string[]> Sequence, bool KeepsHistory);
