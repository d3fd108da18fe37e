namespace Millwright.Spreadsheets.Reading;

/// <summary>
/// One of two ways to read a file's numbers or dates. A cell that reads only one way is evidence; one that reads both ways is
/// settled by a setting or by the evidence, and otherwise refused.
/// </summary>
internal sealed class Convention
{
    private bool hasFirst;
    private bool hasSecond;

    /// <summary>Whether a cell read both ways before it was known which is meant.</summary>
    public bool HasHesitated { get; private set; }

    /// <summary>Whether the first way is meant.</summary>
    public bool? Setting { get; set; }

    /// <summary>What the file's kind suggests, such as a decimal point where commas separate.</summary>
    public bool? Custom { get; init; }

    private bool? Settled { get; set; }

    /// <summary>Draws its conclusion, after which the file can be read again.</summary>
    public void Settle() => (Settled, HasHesitated) = (hasFirst != hasSecond ? hasFirst : hasFirst ? null : Custom, false);

    /// <summary>False if it is ambiguous.</summary>
    public bool TryChoose<T>(T? first, T? second, out T? chosen) where T : struct
    {
        (hasFirst, hasSecond) = (hasFirst || (first is not null && second is null), hasSecond || (second is not null && first is null));
        var way = first is null || second is null || first.Equals(second) ? first is not null : Setting ?? Settled;
        (chosen, HasHesitated) = (way is null ? null : way.Value ? first : second, HasHesitated || way is null);
        return way is not null;
    }
}
