using System.Reflection;

namespace Millwright.Spreadsheets.Editing;

/// <summary>Some rows as they read before and after their edits, each as a problem that has nothing else.</summary>
internal sealed class Change
{
    public required Problem Plant { get; init; }

    public required Problem Before { get; init; }

    public required Problem After { get; init; }

    /// <summary>The new names of the owners that have been renamed, by their old ones.</summary>
    public required IReadOnlyDictionary<string, string> Renamed { get; init; }

    /// <summary>Whether a plan counts on the plant's clock.</summary>
    public required bool HasPlan { get; init; }

    /// <summary>Makes the exception that refuses the edit of an owner, in some column or as a whole.</summary>
    public required Func<string, string?, string, EditException> Refusal { get; init; }

    public List<string> Warnings { get; } = [];

    /// <summary>
    /// The saved record with the properties that differ between the other two. So what no cell shows stays as it is.
    /// </summary>
    public static T Edited<T>(T saved, T before, T after) where T : class
    {
        if (before.Equals(after))
            return saved;
        var copy = (T)typeof(T).GetMethod("<Clone>$")!.Invoke(saved, null)!;
        foreach (var property in typeof(T).GetProperties(BindingFlags.Public | BindingFlags.Instance).Where(own =>
            own.CanWrite))
        {
            if (!Equals(property.GetValue(before), property.GetValue(after)))
                property.SetValue(copy, property.GetValue(after));
        }

        return copy;
    }

    public string NameOf(string id) => Renamed.GetValueOrDefault(id, id);

    /// <summary>
    /// One of the plant's lists, without the items whose rows are gone and with the new ones at its end.
    /// </summary>
    /// <param name="list">Picks the list.</param>
    /// <param name="idOf">An item's name.</param>
    /// <param name="edit">Makes an item from what was saved, what it read as before, and what it reads as now.</param>
    /// <param name="add">Makes a new item from what it reads as.</param>
    public List<T> Merge<T>(Func<Problem, IReadOnlyList<T>> list, Func<T, string> idOf, Func<T, T, T, T>? edit =
        null, Func<T, T>? add = null)
        where T : class
    {
        var before = list(Before).ToDictionary(idOf);
        var after = list(After).ToDictionary(idOf);
        var merged = new List<T>();
        foreach (var saved in list(Plant))
        {
            if (!before.TryGetValue(idOf(saved), out var was))
                merged.Add(saved);
            else if (after.Remove(NameOf(idOf(saved)), out var now))
                merged.Add(was.Equals(now) ? saved : (edit ?? Edited)(saved, was, now));
        }

        merged.AddRange(list(After).Where(item => after.ContainsKey(idOf(item))).Select(item =>
            add?.Invoke(item) ?? item));
        return merged;
    }
}
