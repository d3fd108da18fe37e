namespace Millwright.Server.Maintenance;

/// <summary>A plan's maintenance at a glance. Times are in the plant's unit, and count from its start.</summary>
/// <param name="Plan">The plan's number.</param>
/// <param name="Now">The plant's present.</param>
/// <param name="Until">When the plan's last work ends.</param>
/// <param name="Coming">How many services, tasks and periodic stops have not ended by now.</param>
/// <param name="Work">How long those take in all.</param>
/// <param name="Overdue">How many of them end after their due dates.</param>
/// <param name="Next">The first of them.</param>
/// <param name="Fitters">The people, pools and teams that maintenance may need.</param>
internal sealed record MaintenanceOverview(
    int Plan, long Now, long Until, int Coming, long Work, int Overdue, MaintenanceWork? Next,
    IReadOnlyList<FitterLoad> Fitters);

/// <summary>What lies ahead for one fitter: how many pieces of work, how long they take, and the first.</summary>
internal sealed record FitterLoad(string Id, int Coming, long Work, MaintenanceWork? Next);

/// <summary>A service, a task, or one occurrence of a periodic stop.</summary>
internal sealed record MaintenanceWork
{
    public required string Resource { get; init; }

    public required MaintenanceKind Kind { get; init; }

    /// <summary>What is done, with the number of its work order if it has one.</summary>
    public required string Title { get; init; }

    public required string? Task { get; init; }

    public required string? Rule { get; init; }

    public required long Start { get; init; }

    public required long End { get; init; }

    /// <summary>Its length without pauses.</summary>
    public required long Work { get; init; }

    /// <summary>Who does it.</summary>
    public required IReadOnlyList<string> Crew { get; init; }

    /// <summary>On whose lists it stands: the crew, and the members of a team who are at work then.</summary>
    public required IReadOnlyList<string> Fitters { get; init; }

    /// <summary>How long after its due date it ends.</summary>
    public required long Delay { get; init; }

    /// <summary>Whether it is done in place, with the order paused.</summary>
    public required bool Interrupts { get; init; }

    /// <summary>Whether it had begun when the plan was made.</summary>
    public required bool IsHistory { get; init; }

    /// <summary>Whether the next work could not be done without it.</summary>
    public required bool IsForced { get; init; }

    /// <summary>Why it is where it is, in sentences.</summary>
    public required string Reason { get; init; }

    public required IReadOnlyDictionary<string, string> Labels { get; init; }
}

/// <summary>How worn a resource is now under one of its service rules, if the plan has been followed.</summary>
internal sealed record ResourceWear
{
    public required string Resource { get; init; }

    public required string? Rule { get; init; }

    /// <summary>What the age and the limit count.</summary>
    public required WearUnit Per { get; init; }

    /// <summary>The use since the last service.</summary>
    public required long Age { get; init; }

    public required long? Limit { get; init; }

    /// <summary>For what wears out: the use between services that costs least.</summary>
    public required long? BestInterval { get; init; }

    /// <summary>When it falls due by the calendar.</summary>
    public required long? Due { get; init; }

    /// <summary>0 when just serviced and 1 when due, by use or by the calendar. Null if it never falls due.</summary>
    public required double? Share { get; init; }

    /// <summary>When the plan next services it.</summary>
    public required long? NextService { get; init; }

    /// <summary>The share over the whole plan.</summary>
    public required IReadOnlyList<WearPoint> Course { get; init; }
}

internal sealed record WearPoint(long Time, double Share);

/// <summary>Whose calendar is meant. Without a fitter, it has all maintenance.</summary>
internal sealed record FeedRequest(string? Fitter = null);

/// <summary>The path on this server at which a calendar program can fetch the calendar, without a sign-in.</summary>
internal sealed record FeedAddress(string Path);
