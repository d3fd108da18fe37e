using Millwright.Clocks;

namespace Millwright;

/// <summary>
/// A date in any of the forms that a file may have: an instant, a time on the plant's clocks, or a whole day. The usual
/// types convert to it by themselves, and a <see cref="Clock"/> turns it into a time.
/// </summary>
[System.Diagnostics.CodeAnalysis.SuppressMessage("Usage", "CA2225", Justification = "The constructors do the same.")]
public readonly record struct PlantDate
{
    /// <summary>An instant.</summary>
    public PlantDate(DateTimeOffset instant) => Written = new WrittenDate(instant.DateTime, HasTime: true, instant.Offset);

    /// <summary>A time on the plant's clocks, whatever this computer's zone; an instant if its kind is UTC or local.</summary>
    public PlantDate(DateTime time) => Written = time.Kind == DateTimeKind.Unspecified
        ? new WrittenDate(time, HasTime: true, Offset: null)
        : new WrittenDate(DateTime.SpecifyKind(time.ToUniversalTime(), DateTimeKind.Unspecified), HasTime: true, TimeSpan.Zero);

    /// <summary>A whole day in the plant.</summary>
    public PlantDate(DateOnly day) => Written = new WrittenDate(day.ToDateTime(TimeOnly.MinValue), HasTime: false, Offset: null);

    private PlantDate(WrittenDate written) => Written = written;

    internal WrittenDate Written { get; }

    /// <inheritdoc cref="PlantDate(DateTimeOffset)"/>
    public static implicit operator PlantDate(DateTimeOffset instant) => new(instant);

    /// <inheritdoc cref="PlantDate(DateTime)"/>
    public static implicit operator PlantDate(DateTime time) => new(time);

    /// <inheritdoc cref="PlantDate(DateOnly)"/>
    public static implicit operator PlantDate(DateOnly day) => new(day);

    /// <summary>Reads a date as a file spells it: <c>2027-03-22</c>, perhaps with a time, and perhaps with an offset.</summary>
    /// <exception cref="FormatException">It is no such date.</exception>
    public static PlantDate Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return new PlantDate(IsoDates.Read(text)
            ?? throw new FormatException($"'{text}' is not a date such as 2027-03-22 or 2027-03-22 06:00"));
    }

    /// <summary>As a file spells it.</summary>
    public override string ToString() => Written.ToString();
}
