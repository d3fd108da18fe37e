using Millwright.Server.Plants.Plans;
using Millwright.Server.Storage;

namespace Millwright.Server.Today;

/// <summary>What time it is in a plant.</summary>
/// <param name="Time">Now.</param>
/// <param name="Follows">The clock, or the latest report and any time that a planner has set.</param>
/// <param name="Since">The time that the published plan was made for. Now is never before it.</param>
/// <param name="HasDates">Whether the plant has a start, without which it cannot follow the clock.</param>
internal sealed record PlantNow(long Time, NowSource Follows, long Since, bool HasDates);

/// <summary>Works out now. It never lies before the published plan's, so no replan reaches into the past.</summary>
internal static class Nows
{
    public static PlantNow Of(Basis basis, IReadOnlyList<Waiting> pending)
    {
        var clock = basis.Problem.Clock;
        var reported = pending.Select(waiting => waiting.Happened).OfType<long>();
        if (ByClock(basis) is not { } exact)
        {
            var marked = pending.Where(waiting => waiting.Row.Kind == PendingKind.Mark)
                .Select(mark => Marks.TimeOf(mark.Row, clock));
            var latest = reported.Concat(marked).Append(basis.Since).Max();
            return new PlantNow(latest, NowSource.Events, basis.Since, HasDates: clock?.Start is not null);
        }

        // Whole minutes, so that a plant that counts seconds is not worked out anew for every request.
        var minute = clock!.Unit == TimeUnit.Second ? exact - (exact % (long)TimeUnit.Minute) : exact;
        var time = reported.Where(at => at <= exact).Append(minute).Append(basis.Since).Max();
        return new PlantNow(time, NowSource.Clock, basis.Since, HasDates: true);
    }

    /// <summary>Null unless the plant follows the clock.</summary>
    public static long? ByClock(Basis basis) =>
        basis.Plant.NowFollows == NowSource.Clock && basis.Problem.Clock is { Start: not null } clock
            ? Math.Max(basis.Since, clock.TimeOf(DateTimeOffset.UtcNow))
            : null;
}
