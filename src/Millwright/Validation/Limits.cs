namespace Millwright.Validation;

/// <summary>The largest values accepted. They keep every sum of times exact in 64 bits and in a double.</summary>
internal static class Limits
{
    public const long Time = 1_000_000_000_000;
    public const long Overdue = 500_000_000;
    public const long Factor = 1_000_000_000;
    public const long Horizon = 1_000_000_000_000_000;
    public const long PeriodicStops = 10_000_000;
    public const int FileBytes = 128 << 20;

    /// <summary>Jobs, machines or modes that a text format may announce.</summary>
    public const int Count = 1_000_000;
}
