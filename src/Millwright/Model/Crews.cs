namespace Millwright;

/// <summary>Picks one distinct resource from each group of a need.</summary>
internal static class Crews
{
    /// <summary>Every resource that some operation of the job could hold.</summary>
    public static IEnumerable<string> ResourcesOf(Job job) => job.Operations.SelectMany(operation =>
        operation.Modes.SelectMany(mode => (mode.Needs ?? operation.Needs).SelectMany(group => group).Prepend(mode.Machine))).Distinct();

    /// <summary>One member per group, all different and none of them <paramref name="taken"/>; null if there is no way.</summary>
    public static T[]? Match<T>(IReadOnlyList<IReadOnlyList<T>> groups, T taken) where T : notnull
    {
        if (groups.Count == 0)
            return [];
        var crew = new T[groups.Count];
        var groupOf = new Dictionary<T, int>();
        var tried = new HashSet<T>();
        for (var g = 0; g < groups.Count; g++)
        {
            tried.Clear();
            tried.Add(taken);
            if (!Seat(g))
                return null;
        }

        return crew;

        bool Seat(int group)
        {
            foreach (var member in groups[group])
            {
                if (tried.Add(member) && (!groupOf.TryGetValue(member, out var other) || Seat(other)))
                {
                    (crew[group], groupOf[member]) = (member, group);
                    return true;
                }
            }

            return false;
        }
    }
}
