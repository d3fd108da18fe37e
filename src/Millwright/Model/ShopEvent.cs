using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Serialization;

namespace Millwright;

/// <summary>Something that has happened, or that the planner has decided, since a plan was made.</summary>
/// <param name="Kind">What it tells. A field that its kind does not take is an error.</param>
public sealed record ShopEvent(EventKind Kind)
{
    /// <summary>The job's id.</summary>
    public string? Job { get; init; }

    /// <summary>The operation's id; not needed where the job has only one.</summary>
    public string? Operation { get; init; }

    /// <summary>The number of the operation's lot; not needed where the plan has only one for the job.</summary>
    public int? Lot { get; init; }

    /// <summary>The id of the service rule concerned; not needed where the resource has only one.</summary>
    public string? Rule { get; init; }

    /// <summary>The id of the resource concerned, or of the operation's machine.</summary>
    public string? Resource { get; init; }

    /// <summary>The id of a maintenance task.</summary>
    public string? Task { get; init; }

    /// <summary>When; by default now.</summary>
    public long? At { get; init; }

    /// <summary>The end of a breakdown, of a service, or of a change of hours.</summary>
    public long? Until { get; init; }

    /// <summary>The units made so far, or those ordered.</summary>
    public decimal? Quantity { get; init; }

    /// <summary>What the meter shows.</summary>
    public long? Age { get; init; }

    /// <summary>What becomes of interrupted work. By default it resumes, or restarts if it may never pause.</summary>
    public Interruption? Then { get; init; }

    /// <summary>The machine that interrupted work is to go to.</summary>
    public string? MoveTo { get; init; }

    /// <summary>The job or product whose routing a new job gets, or the resource that a new one stands in for.</summary>
    public string? Like { get; init; }

    /// <summary>The run time of a new job of one operation, or the work in new maintenance.</summary>
    public decimal? Duration { get; init; }

    /// <summary>The job's release, or the earliest start of maintenance.</summary>
    public long? Release { get; init; }

    /// <summary>The due date of the job or task.</summary>
    public long? Due { get; init; }

    /// <summary>The job's deadline, or the latest end of maintenance.</summary>
    public long? Deadline { get; init; }

    /// <summary>The weight of the job or task.</summary>
    public decimal? Weight { get; init; }

    /// <summary>A whole new job.</summary>
    public Job? Order { get; init; }

    /// <summary>The id of the calendar whose hours change, or that a new resource works by.</summary>
    public string? Calendar { get; init; }

    /// <summary>The weekly hours of a further shift.</summary>
    public Shift? Shift { get; init; }

    /// <summary>The crew of new maintenance: one resource from each group.</summary>
    [JsonConverter(typeof(NeedsConverter))]
    public IReadOnlyList<IReadOnlyList<string>>? Needs { get; init => field = value is null ? null : Frozen.Groups(value); }

    internal EventSource? Source { get; init; }

    /// <summary>The same for the same event, in every version, since problems keep it.</summary>
    internal string Digest => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(string.Join('\n', Given().Select(pair =>
        FormattableString.Invariant($"{pair.Field}={pair.Value:G29}")).Prepend(Kind.ToString())))))[..16];

    /// <summary>The fields that are set, by their names in a file. New ones go at the end, so that digests stay the same.</summary>
    internal IEnumerable<(string Field, object? Value)> Given() => ((IEnumerable<(string, object? Value)>)
    [
        ("job", Job), ("operation", Operation), ("resource", Resource), ("task", Task), ("at", At), ("until", Until),
        ("quantity", Quantity), ("age", Age), ("then", Then?.ToString()), ("moveTo", MoveTo), ("like", Like), ("duration", Duration),
        ("release", Release), ("due", Due), ("deadline", Deadline), ("weight", Weight), ("order", Order?.Id), ("lot", Lot),
        ("rule", Rule), ("calendar", Calendar), ("shift", Shift is null ? null : Spelt(Shift)), ("needs", Needs?.ToString()),
    ]).Where(pair => pair.Value is not null);

    private static string Spelt(Shift shift) => FormattableString.Invariant(
        $"{shift.From:O} {shift.To:O} {shift.Days} {shift.Weeks} {shift.EveryWeeks} {shift.InWeekOf:O}");
}

/// <summary>Says where in its file a field of an event stands, with a cause in that file's words. It plays no part in equality.</summary>
internal sealed record EventSource(Func<string, string, (string? File, string Place, string Cause)> Locate)
{
    /// <summary>The doubts that reading the file raised, which its first event carries to the replan.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    public bool Equals(EventSource? other) => true;

    public override int GetHashCode() => 0;
}
