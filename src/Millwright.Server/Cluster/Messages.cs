namespace Millwright.Server.Cluster;

/// <summary>A node's right to search one share of a run, of which some seconds may have been spent already.</summary>
[GenerateSerializer]
[Immutable]
[Alias("ticket")]
internal sealed record Ticket(string Run, int Number, int Attempt, int Threads, double Seconds);

/// <summary>A search's sign of life, with the rank of its best plan, and that plan if it is new.</summary>
[GenerateSerializer]
[Immutable]
[Alias("bulletin")]
internal sealed record Bulletin(double Seconds, long Iterations, double Rank, SavedPlan? Plan, Ending? Ending);

[GenerateSerializer]
[Immutable]
[Alias("plan")]
internal sealed record SavedPlan(string Schedule, double Objective, double? LowerBound, double Rank, string Trace);

/// <summary>The notes are a JSON list; the error says why there is no plan, and the failure has all of that as JSON.</summary>
[GenerateSerializer]
[Immutable]
[Alias("ending")]
internal sealed record Ending(string Notes, string? Error, string? Failure = null);

/// <summary>A lost share has been deleted, or given to another node. The plan is a better one from another share.</summary>
[GenerateSerializer]
[Immutable]
[Alias("reply")]
internal sealed record Reply(bool IsLost, bool IsCancelled, string? Better);
