using Millwright.Server.Api;

namespace Millwright.Server.Plants;

/// <summary>How much a server holds. A request beyond these is refused before any work is done for it.</summary>
internal static class PlantLimits
{
    public const int Plants = 500;
    public const int WhatIfs = 200;
    public const int Revisions = 1_000_000;
    public const int PendingEvents = 5_000;
    public const int NameLength = 200;
    public const int SummaryLength = 500;
    public const int DataMegabytes = 128;
    public const int SearchSeconds = 3_600;

    public static void Require(long count, int most, string what)
    {
        if (count >= most)
            throw new RefusedException(409, FormattableString.Invariant($"the limit of {most:N0} {what} is reached"));
    }

    /// <summary>A name as it is stored: on one line, and neither empty nor too long.</summary>
    public static string Name(string? given)
    {
        var name = OneLine(given ?? "");
        return name.Length is > 0 and <= NameLength ? name
            : throw new InputException(null, $"must have from 1 to {NameLength} characters", "name");
    }

    /// <summary>A text of the server's own making, cut to fit.</summary>
    public static string Cut(string text, int length) =>
        OneLine(text.Length > length ? text[..(length - 1)] + "…" : text);

    private static string OneLine(string text) =>
        Desk.Storable(string.Concat(text.Select(letter => char.IsControl(letter) ? ' ' : letter)).Trim());
}
