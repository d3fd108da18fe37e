namespace Millwright.Validation;

/// <summary>
/// The largest values accepted. They keep every sum of times exact in 64 bits and in a double, and every table in memory.
/// </summary>
internal static class Limits
{
    public const long Time = 1_000_000_000_000;
    public const long Overdue = 500_000_000;
    public const long Factor = 1_000_000_000;
    public const long Horizon = 1_000_000_000_000_000;
    public const long PeriodicStops = 10_000_000;
    public const int FileBytes = 128 << 20;
    public const int UnpackedBytes = 256 << 20;
    public const int Nesting = 32;

    /// <summary>Values in a JSON file, or cells in a sheet.</summary>
    public const int Values = 16_000_000;

    /// <summary>Jobs, resources or operations.</summary>
    public const int Count = 1_000_000;

    /// <summary>Modes; pairs of operations that jobs link; and operations times scenarios, or times the most that one holds.</summary>
    public const int Combinations = 20_000_000;

    public const int Scenarios = 1000;
    public const int Holidays = 100_000;

    /// <summary>A file with more is not worth reading on.</summary>
    public const int Faults = 1000;
}
