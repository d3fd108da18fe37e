namespace Millwright.Checking;

/// <summary>A task as the schedule places it or, without one, a service.</summary>
internal sealed class PlacedMaintenance(Resource[] held, ScheduledMaintenance entry, MaintenanceTask? task)
    : Activity(held, entry.Start, entry.Start, entry.End)
{
    public ScheduledMaintenance Entry => entry;

    public MaintenanceTask? Task => task;

    public override string Name => task is null ? "the service" : $"task {task.Id}";
}
