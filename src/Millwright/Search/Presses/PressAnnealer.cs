using System.Runtime.CompilerServices;
using Millwright.Search.Teamwork;
using Millwright.Search.Timing;

namespace Millwright.Search.Presses;

/// <summary>Anneals the list of turns in a shop of presses and moulds, in rounds from the team's best plan.</summary>
internal sealed class PressAnnealer(PressShop presses, Worker worker)
{
    private const int MovesPerTick = 512;
    // In typical run times: the temperatures, and how far below the best makespan a resource's end begins to cost.
    private const double Hot = 0.08;
    private const double Cold = 0.015;
    private const double Band = 0.2;

    // What those ends cost beside the makespan. They give its plateaus a slope.
    private const double Pull = 0.25;

    private readonly PressDecoder decoder = new(presses);
    private readonly Rng rng = worker.Rng;
    private readonly Turn[] best = new Turn[presses.Shop.OperationCount];
    private readonly double run = presses.Shop.Traits.TypicalRun;
    private readonly Timetable table = new(presses.Shop);
    private readonly Plan plan = new(presses.Shop);
    private Turn[] turns = new Turn[presses.Shop.OperationCount];
    private Turn[] trial = new Turn[presses.Shop.OperationCount];
    private int shortest;
    private double cost;

    /// <summary>Searches until the given share of the run is over.</summary>
    public void Run(double until)
    {
        var longest = 500.0 * turns.Length * turns.Length;
        for (var (moves, end) = (longest / 64, worker.Progress + ((until - worker.Progress) / 16)); worker.Progress < until; (moves, end) =
            (longest, until))
            Round(moves, end);
    }

    private void Round(double mostMoves, double until)
    {
        worker.CatchUp();
        Load(worker.Best);
        var (begin, moves, saved) = (worker.Progress, 0L, shortest + 1);
        for (var share = 0.0; share < 1; share = Math.Max((worker.Progress - begin) / (until - begin), moves / mostMoves))
        {
            var allowed = (int)Math.Min(MovesPerTick, worker.Team.Limits.Iterations - worker.Iterations);
            Walk(allowed, run * Hot * Math.Pow(Cold / Hot, share));
            if (shortest < saved)
                Save(saved = shortest);
            moves += allowed;
            if (!worker.Tick(allowed))
                return;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Walk(int moves, double temperature)
    {
        // In the order of their starts, a place in the list stands for a time.
        var target = shortest - (int)(Band * run);
        cost = decoder.Decode(turns, int.MaxValue) + (Pull * decoder.Overrun(target));
        decoder.Starts.AsSpan().Sort(turns.AsSpan());
        for (var move = 0; move < moves; move++)
        {
            turns.AsSpan().CopyTo(trial);
            Change(trial);
            var threshold = cost + (temperature * rng.Luck());
            var makespan = decoder.Decode(trial, (int)threshold);
            if (makespan > (int)threshold || makespan + (Pull * decoder.Overrun(target)) is var reached && reached > threshold)
                continue;
            (turns, trial, cost) = (trial, turns, reached);
            if (makespan >= shortest)
                continue;
            shortest = makespan;
            turns.AsSpan().CopyTo(best);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Change(Span<Turn> list)
    {
        var (from, kind) = (rng.Below(list.Length), rng.Below(16));
        ref var turn = ref list[from];
        var own = presses.Options[turn.Option];
        if (kind < 2)
        {
            turn.Services ^= 1 + rng.Below(3);
        }
        else if (kind < 8)
        {
            var to = kind < 5 ? rng.Below(list.Length) : Math.Clamp(from + rng.Below(17) - 8, 0, list.Length - 1);
            var moved = new Turn
            {
                Option = rng.Chance(0.5) ? turn.Option : AnyOption(own.Step),
                Services = rng.Chance(0.7) ? turn.Services
                : 0
            };
            if (to < from)
                list[to..from].CopyTo(list[(to + 1)..]);
            else
                list[(from + 1)..(to + 1)].CopyTo(list[from..]);
            list[to] = moved;
        }
        else if (kind < 15)
        {
            // Mostly with a job on the same mould or press, which leaves the rest of the plan its shape.
            var with = rng.Below(list.Length);
            for (var tried = 0; kind < 13 && tried < list.Length; tried++, with = with + 1 < list.Length ? with + 1 : 0)
            {
                ref readonly var next = ref presses.Options[list[with].Option];
                if (with != from && (kind < 11 ? next.Mould == own.Mould : next.Press == own.Press))
                    break;
            }

            var other = presses.Options[list[with].Option];
            (turn.Option, list[with].Option) = (OptionOn(list[with].Option, own.Press), OptionOn(turn.Option, other.Press));
        }
        else
        {
            // Two presses trade all their work from here on.
            var press = presses.Options[AnyOption(own.Step)].Press;
            foreach (ref var later in list[from..])
            {
                if (presses.Options[later.Option].Press is var on && (on == press || on == own.Press))
                    later.Option = OptionOn(later.Option, press + own.Press - on);
            }
        }
    }

    private int AnyOption(int step) => presses.FirstOption[step] + rng.Below(presses.FirstOption[step + 1] - presses.FirstOption[step]);

    /// <summary>The same job's option on a press, or else the one that it has.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int OptionOn(int option, int press)
    {
        var (options, step) = (presses.Options, presses.Options[option].Step);
        for (var other = presses.FirstOption[step]; other < presses.FirstOption[step + 1]; other++)
        {
            if (options[other].Press == press)
                return other;
        }

        return option;
    }

    private void Load(Plan start)
    {
        var (count, isServiced) = (0, new bool[presses.InitialAges.Length]);
        foreach (var entry in start.Entries)
        {
            if (entry.Step >= turns.Length)
            {
                isServiced[entry.Way.Machine] = true;
                continue;
            }

            var option = Array.IndexOf(presses.Ways, entry.Way, presses.FirstOption[entry.Step]);
            var (press, mould) = (presses.Options[option].Press, presses.Options[option].Mould);
            turns[count++] = new Turn { Option = option, Services = (isServiced[press] ? 1 : 0) | (isServiced[mould] ? 2 : 0) };
            isServiced[press] = isServiced[mould] = false;
        }

        turns.CopyTo(best, 0);
        shortest = decoder.Decode(turns, int.MaxValue);
    }

    private void Save(int makespan)
    {
        decoder.Decode(best, int.MaxValue);
        plan.Clear();
        foreach (var (at, turn) in best.Index())
        {
            var way = presses.Ways[turn.Option];
            foreach (var (slot, station) in way.Held.Index())
            {
                if ((decoder.Serviced[at] & (1 << slot)) != 0 && presses.Shop.Stations[station].Wear is { } wear)
                    plan.Add(presses.Shop.FirstService, wear.Service, wear.Service.Held);
            }

            plan.Add(presses.Options[turn.Option].Step, way, way.Held);
        }

        table.Load(plan);
        if (worker.Team.Limits.SelfCheck && table.Ledger.Makespan != makespan)
            throw new InvalidOperationException(
                $"Self-check failed: the turns decode to {makespan}, but the timetable has {table.Ledger.Makespan}.");
        if (table.Ledger.Score.Beats(worker.Best.Score))
            table.Save(worker.Best);
    }
}
