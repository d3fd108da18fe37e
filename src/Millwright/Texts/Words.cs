namespace Millwright.Texts;

/// <summary>How the files spell the members of an enumeration: in camel case.</summary>
internal static class Words<T> where T : struct, Enum
{
    public static readonly T[] Values = Enum.GetValues<T>();
    public static readonly string[] All = Array.ConvertAll(Enum.GetNames<T>(), name => char.ToLowerInvariant(name[0]) + name[1..]);

    public static string Of(T value) => All[Array.IndexOf(Values, value)];
}
