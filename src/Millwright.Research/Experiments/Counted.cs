namespace Millwright.Research.Experiments;

internal static class Counted
{
    /// <summary>"1 run", "2 runs".</summary>
    public static string Of(long count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";
}
