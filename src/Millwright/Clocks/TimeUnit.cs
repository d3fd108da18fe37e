namespace Millwright;

/// <summary>What a problem's whole-number times count. The values are seconds.</summary>
[System.Diagnostics.CodeAnalysis.SuppressMessage("Design", "CA1008", Justification = "No unit lasts no time.")]
public enum TimeUnit
{
    /// <summary>Seconds.</summary>
    Second = 1,

    /// <summary>Minutes.</summary>
    Minute = 60,

    /// <summary>Hours.</summary>
    Hour = 3600,

    /// <summary>Days of 24 hours, also where the clocks change.</summary>
    Day = 86_400,
}
