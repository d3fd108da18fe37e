namespace Millwright.Search.Timing;

/// <summary>
/// The times and crews that a schedule from elsewhere has for the services that arise while operations are timed. Found afresh,
/// each would take the soonest gap of any fitter, often the one that another service needs, and little of the schedule would be left.
/// </summary>
internal sealed class Appointments
{
    private readonly Dictionary<int, List<TimedService>> byOperation = [];

    // By station: the services that come in front of its next operation.
    private readonly Dictionary<int, List<TimedService>> waiting = [];

    /// <summary>Those in front of the operation and inside its run.</summary>
    public IReadOnlyList<TimedService> Of(int operation) => byOperation.GetValueOrDefault(operation) ?? [];

    public void AddInRun(int operation, TimedService service) => ListOf(byOperation, operation).Add(service with { IsInRun = true });

    public void AddInFront(TimedService service) => ListOf(waiting, service.Way.Machine).Add(service);

    /// <summary>Notes that the operation is the next on a station.</summary>
    public void Follow(int station, int operation)
    {
        if (waiting.Remove(station, out var services))
            ListOf(byOperation, operation).AddRange(services);
    }

    private static List<TimedService> ListOf(Dictionary<int, List<TimedService>> lists, int key) =>
        lists.TryGetValue(key, out var list) ? list : lists[key] = [];
}
