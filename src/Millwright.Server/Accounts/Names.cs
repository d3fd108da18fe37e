using System.Globalization;
using System.Text;

namespace Millwright.Server.Accounts;

/// <summary>What accounts and keys may be called, so that nobody passes for another in the record.</summary>
internal static class Names
{
    public const string Local = "Local user";
    public const string Token = "Access token";

    private const int Longest = 60;
    private const string Signs = " .-_@+'’";

    /// <summary>No account's name has brackets.</summary>
    public static string OfKey(string name) => $"{name} (key)";

    /// <summary>With its article: "an operator".</summary>
    public static string Of(Role role) => role switch
    {
        Role.Viewer => "a viewer",
        Role.Operator => "an operator",
        Role.Planner => "a planner",
        _ => "an administrator",
    };

    /// <summary>The name without stray spaces; null if it cannot be one.</summary>
    public static string? Tidy(string? given)
    {
        var name = string.Join(' ', (given ?? "").Split(' ', StringSplitOptions.RemoveEmptyEntries));
        return name.Length is > 0 and <= Longest && name.EnumerateRunes().All(IsAllowed) ? name : null;
    }

    public static string Checked(string? given)
    {
        var name = Tidy(given)
            ?? throw new InputException(null, $"must be 1 to {Longest} letters, digits, spaces or . - _ @ + '", "name");
        return AreSame(name, Local) || AreSame(name, Token)
            ? throw new InputException(null, "is what the record calls somebody without an account", "name")
            : name;
    }

    public static bool AreSame(string one, string other) => one.Equals(other, StringComparison.OrdinalIgnoreCase);

    private static bool IsAllowed(Rune rune) => Rune.IsLetterOrDigit(rune)
        || Rune.GetUnicodeCategory(rune) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark
        || Signs.Contains(rune.ToString(), StringComparison.Ordinal);
}
