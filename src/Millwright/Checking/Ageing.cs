namespace Millwright.Checking;

/// <summary>A resource's age along its lane: work adds to it, a service clears it, and a meter reading replaces it.</summary>
internal static class Ageing
{
    /// <summary>Each activity with the age before and after it.</summary>
    public static List<(Activity Activity, long Before, long After)> Along(
        Problem problem, Resource resource, IEnumerable<Activity> lane, out long age)
    {
        var steps = new List<(Activity, long, long)>();
        var readings = new Queue<MeterReading>(problem.History?.Readings.Where(r => r.Resource == resource.Id).OrderBy(r => r.At).ToList()
            ?? []);
        age = resource.Wear!.Age;
        foreach (var activity in lane)
        {
            while (readings.TryPeek(out var earlier) && (earlier.At <= activity.Begin || !activity.IsPast))
                age = readings.Dequeue().Age;
            var before = age;
            if (activity is PlacedOperation operation)
            {
                var usage = Usage(resource.Wear, operation);
                age += usage;
                while (readings.TryPeek(out var during) && during.At < operation.End)
                    age = readings.Dequeue().Age + (long)Math.Ceiling(usage * (1 - operation.ShareDoneBy(during.At)));
            }
            else if (IsServiceOf(resource, activity))
            {
                age = 0;
                while (readings.TryPeek(out var during) && during.At < activity.End)
                    readings.Dequeue();
            }

            steps.Add((activity, before, age));
        }

        age = readings.LastOrDefault()?.Age ?? age;
        return steps;
    }

    public static long Usage(Wear wear, PlacedOperation operation) => wear.Per == WearUnit.Cycle ? operation.Cycles : operation.Run;

    public static bool IsServiceOf(Resource resource, Activity activity) =>
        activity is PlacedMaintenance { Task: null } && activity.Held[0].Id == resource.Id;
}
