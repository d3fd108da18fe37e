namespace Millwright.Runs;

/// <summary>A way into a run from another thread while it searches. Until it has begun, there is no plan and none is taken.</summary>
internal sealed class RunLink
{
    /// <summary>Called once there is a first plan, which progress has reported before it could be fetched.</summary>
    public Action? Opened { get; init; }

    /// <summary>The best plan so far, checked; null while none keeps the rules.</summary>
    public Func<Schedule?> Best { get; set; } = () => null;

    /// <summary>Hands the search a sound plan of the same problem, found elsewhere.</summary>
    public Action<Schedule> Offer { get; set; } = _ => { };
}
