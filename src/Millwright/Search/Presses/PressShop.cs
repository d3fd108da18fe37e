using Millwright.Compiled;

namespace Millwright.Search.Presses;

/// <summary>A job's turn: its way, and whether its press and its mould are to be serviced first though they are not due.</summary>
internal struct Turn
{
    public int Option;
    public int Services;
}

/// <summary>A shop whose jobs are single operations on a press and perhaps a mould, with wear as the only other rule.</summary>
internal sealed class PressShop
{
    public const RuleSet Takes = RuleSet.Releases | RuleSet.Needs | RuleSet.Wear | RuleSet.Overlap | RuleSet.Anticipation
        | RuleSet.LimitedPauses | RuleSet.Budget | RuleSet.Scenarios | RuleSet.Makespan;

    // Every move decodes the whole list, which in a larger shop is slower than timing only what it reaches.
    private const int MostJobs = 120;
    private const int MostAges = 1 << 16;

    private PressShop(Shop shop)
    {
        Shop = shop;
        var spare = shop.Stations.Length;
        Option Of(int step, Way way)
        {
            var mould = way.Held.Length > 1 ? way.Held[1] : spare;
            (int Use, int DueAt) Wearing(int station) => shop.Stations.ElementAtOrDefault(station)?.Wear is not { } wear ? (0, int.MaxValue)
                : ((int)wear.Usage(way),
                (int)Math.Max(1, wear.Strict ? Math.Min(wear.Limit, wear.Limit - wear.Usage(way) + 1) : wear.Limit));
            var (onPress, onMould) = (Wearing(way.Machine), Wearing(mould));
            return new(step, way.Machine, mould, (int)way.Run, (int)shop.Steps[step].Release, onPress.Use, onMould.Use, onPress.DueAt,
                onMould.DueAt);
        }

        Ways = [.. shop.Steps[..shop.OperationCount].SelectMany(step => step.Ways)];
        Options = [.. shop.Steps[..shop.OperationCount].SelectMany((step, at) => step.Ways.Select(way => Of(at, way)))];
        FirstOption = [.. Enumerable.Range(0, shop.OperationCount).Select(step => Array.FindIndex(Options, option => option.Step == step)),
            Options.Length];
        var longest = Options.Max(option => Math.Max(option.PressUse, option.MouldUse));
        ServiceTimes = [.. shop.Stations.Select(station => station.Wear is not { } wear ? [0]
            : Enumerable.Range(0, (int)Math.Max(wear.InitialAge, wear.Limit + longest) + 1)
            .Select(age => age == 0 ? 0 : (int)wear.ServiceTime(age)).ToArray()), [0]];
        InitialAges = [.. shop.Stations.Select(station => (int)(station.Wear?.InitialAge ?? 0)), 0];
    }

    public Shop Shop { get; }

    /// <summary>Every way of every job, job by job.</summary>
    public Option[] Options { get; }

    public Way[] Ways { get; }

    public int[] FirstOption { get; }

    /// <summary>By station and age. One more station stands in for the mould of a job that has none.</summary>
    public int[][] ServiceTimes { get; }

    public int[] InitialAges { get; }

    public static PressShop? Of(Shop shop)
    {
        var (traits, wears) = (shop.Traits, shop.Stations.Select(station => station.Wear).OfType<WearCurve>().ToList());
        var ways = shop.Steps[..shop.OperationCount].SelectMany(step => step.Ways).ToList();
        var suits = traits is
        {
            RacesMakespan: true, HasWear: true, HasPrecedences: false, HasSetups: false, MostHeld: <= 2,
            Horizon: < 1 << 26
        }
            && shop.Rules.AreWithin(Takes) && !traits.NeedsReplays && shop.Calendars.AllOpen
            && shop is
            {
                OperationCount: > 1 and <= MostJobs, Tasks: [], Periodic: [], Availability: null, Remainder: null,
                ServicesOnlyWhenDue: false
            }
            && shop.Stations.Length <= 4 * MostJobs && ways.TrueForAll(way => way is { HasChoice: false, Run: > 0 })
            && wears.TrueForAll(wear => wear.Service.Needs.Length == 0 && wear.LongestService < 1 << 20 && wear.ShortestService > 0
                && Math.Max(wear.InitialAge, wear.Limit) + ways.Max(wear.Usage) < MostAges)
            && ways.TrueForAll(way =>
            way.Held.All(r => shop.Stations[r].Wear is not { Strict: true } wear || wear.Usage(way) <= wear.Limit));
        return suits ? new PressShop(shop) : null;
    }

    /// <summary>A way to run a job. A resource is due from the given age on.</summary>
    public readonly record struct Option(int Step, int Press, int Mould, int Run, int Release, int PressUse, int MouldUse, int PressDue,
        int MouldDue);
}
