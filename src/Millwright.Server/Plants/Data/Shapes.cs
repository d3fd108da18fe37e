using System.Collections;
using System.Collections.Concurrent;
using System.Reflection;

namespace Millwright.Server.Plants.Data;

/// <summary>
/// Takes the model's records apart and puts them together again, so that a field that the model gains is merged and
/// compared without a line here.
/// </summary>
internal static class Shapes
{
    private static readonly ConcurrentDictionary<Type, PropertyInfo[]> KnownFields = [];

    /// <summary>Whether it has fields that can be changed one at a time.</summary>
    public static bool IsRecord(Type type) => type.IsClass && type.Assembly == typeof(Problem).Assembly
        && !type.IsGenericType && type != typeof(History) && type != typeof(Need) && type != typeof(ObjectiveTerm);

    public static PropertyInfo[] Fields(Type type) =>
        KnownFields.GetOrAdd(
            type, record => [.. record.GetProperties().Where(field => field.SetMethod is { IsPublic: true })]);

    /// <summary>What <c>with</c> starts from.</summary>
    public static object Copy(object record) => record.GetType().GetMethod("<Clone>$")!.Invoke(record, null)!;

    /// <summary>The type of a list's items; null for anything else.</summary>
    public static Type? ItemType(Type type) => ArgumentsOf(type, typeof(IReadOnlyList<>))?[0];

    /// <summary>The type of what a map or a list holds under names; null for anything else.</summary>
    public static Type? NamedType(Type type) => ArgumentsOf(type, typeof(IReadOnlyDictionary<,>))?[1]
        ?? (ItemType(type) is { } item && item.GetProperty("Id") is not null ? item : null);

    /// <summary>The entries of such a map or list. A resource's only service rule has the empty name.</summary>
    public static OrderedDictionary<string, object> ByName(Type type, object? named)
    {
        var entries = new OrderedDictionary<string, object>();
        var id = ItemType(type)?.GetProperty("Id");
        foreach (var item in (IEnumerable?)named ?? Array.Empty<object>())
        {
            object? Part(string name) => item.GetType().GetProperty(name)!.GetValue(item);
            if (id is null)
                entries[(string)Part("Key")!] = Part("Value")!;
            else
                entries[(string?)id.GetValue(item) ?? ""] = item;
        }

        return entries;
    }

    public static object FromNames(Type type, OrderedDictionary<string, object> entries)
    {
        if (ItemType(type) is { } item)
            return ListOf(item, entries.Values);
        var map = (IDictionary)Activator.CreateInstance(
            typeof(Dictionary<,>).MakeGenericType(type.GenericTypeArguments))!;
        foreach (var (name, value) in entries)
            map[name] = value;
        return map;
    }

    public static List<object> Items(object list) => [.. ((IEnumerable)list).Cast<object>()];

    public static Array ListOf(Type item, IReadOnlyCollection<object> items)
    {
        var list = Array.CreateInstance(item, items.Count);
        Array.Copy(items.ToArray(), list, items.Count);
        return list;
    }

    private static Type[]? ArgumentsOf(Type type, Type definition) =>
        type.IsGenericType && type.GetGenericTypeDefinition() == definition ? type.GenericTypeArguments : null;
}
