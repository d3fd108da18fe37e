namespace Millwright.Search.Starting;

/// <summary>How a <see cref="PlantLayout"/> follows its sketch.</summary>
internal sealed record LayoutRule
{
    /// <summary>A sketch that lets work queue up where it may not wait says little more than in which order to begin the orders.</summary>
    public static readonly LayoutRule OrderByOrder = new() { KeepsChainsWhole = true, ChoosesMachines = true };

    /// <summary>Whether work that the plant rules have delayed lets other work go first. Otherwise every turn is as sketched.</summary>
    public bool GoesByClock { get; init; }

    /// <summary>
    /// Whether an operation's successor comes straight after it wherever there is a longest wait, which always keeps that.
    /// </summary>
    public bool KeepsChainsWhole { get; init; }

    /// <summary>Whether each operation goes to the machine on which it ends soonest, whichever the sketch has it on.</summary>
    public bool ChoosesMachines { get; init; }

    /// <summary>Where the sketch breaks a longest wait, the share of the excess by which the first operation comes later.</summary>
    public double Deferral { get; init; } = 1;

    /// <summary>Work gives way to a task that it would leave less than this share of its window.</summary>
    public double TaskMargin { get; init; } = 0.1;
}
