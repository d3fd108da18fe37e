using System.Globalization;

namespace Millwright.Research.Running;

/// <summary>A value that changes in a straight line over a run.</summary>
internal readonly record struct Ramp(double From, double To)
{
    public Ramp(double constant)
        : this(constant, constant)
    {
    }

    public double At(double share) => From + ((To - From) * Math.Min(share, 1));

    public bool IsWithin(double least, double most) => Math.Min(From, To) >= least && Math.Max(From, To) <= most;

    public Ramp Reversed() => new(To, From);

    /// <summary>As <see cref="Parse"/> reads it.</summary>
    public override string ToString() =>
        From == To ? FormattableString.Invariant($"{From}") : FormattableString.Invariant($"{From}:{To}");

    public static Ramp? Parse(string text) => Array.ConvertAll(text.Split(':'), Number) switch
    {
        [{ } only] => new Ramp(only),
        [{ } from, { } to] => new Ramp(from, to),
        _ => null,
    };

    private static double? Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) ? value : null;
}
