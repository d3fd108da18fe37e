namespace Millwright.Search.Moves;

/// <summary>Changes the interval of a periodic stop, or of several alike where the availability is too low.</summary>
internal sealed class ChangeInterval(Workbench bench) : Move(bench)
{
    public override bool Try()
    {
        var step = Bench.Focus.DrawOperation();
        var station = Lanes.Held(step)[Rng.Below(Lanes.Held(step).Length)];
        if (Shop.Stations[station].Periodic is null || Rng.Chance(0.3))
            station = Rng.Pick(Shop.Periodic);
        var (stop, present) = (Shop.Stations[station].Periodic!, Table.Ledger.Intervals[station]);
        var range = stop.MaxInterval - stop.MinInterval;

        // The nth stop just behind this step, or just in front of it.
        var n = Math.Max(1, (Times[step].End / present) + Rng.Below(2));
        var interval = Rng.Below(6) switch
        {
            0 => Rng.Between(stop.MinInterval, stop.MaxInterval),
            1 => (Times[step].End + n - 1) / n,
            2 => (Math.Max(Bench.Ready(step), Times[Lanes.Links(step)[0].Previous].End) + Times[step].Setup + Times[step].Run + n - 1) / n,
            3 => (Times[step].Begin - stop.Duration) / n,
            4 => present - Rng.Length(range),
            _ => present + Rng.Length(range),
        };
        var changed = Set(station, interval);
        for (var more = Shop.Availability is null ? 0 : Rng.Few() - 1; more > 0; more--)
        {
            var other = Rng.Pick(Shop.Periodic);
            changed |= Set(other,
                Table.Ledger.Intervals[other] + (Table.Ledger.Unavailable > 0 || Rng.Chance(0.5) ? -1 : 1) * Rng.Length(range));
        }

        return changed;
    }

    private bool Set(int station, long interval)
    {
        var stop = Shop.Stations[station].Periodic!;
        interval = Math.Clamp(interval, stop.MinInterval, stop.MaxInterval);
        if (interval == Table.Ledger.Intervals[station])
            return false;
        Table.SetInterval(station, interval);
        return true;
    }
}
