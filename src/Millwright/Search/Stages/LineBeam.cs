using System.Runtime.CompilerServices;
using Millwright.Compiled;
using Millwright.Search.Teamwork;

namespace Millwright.Search.Stages;

/// <summary>
/// Beam search for a line with a holding budget. It appends order after order, and keeps the beginnings that have
/// left the machines idle least, at a price for holding that keeps the spending in step with the budget.
/// </summary>
internal sealed class LineBeam(Line line, LineFitter fitter, Worker worker)
{
    // How many of the orders still to come are tried next.
    private const int MostCandidates = 128;

    private readonly int machines = line.Machines.Length;
    private readonly int words = (line.Orders + 63) / 64;
    private readonly float budget = (float)line.Shop.HoldingBudget;
    private readonly float[] noLeeway = new float[line.Stages];
    private readonly float[] someLeeway = new float[line.Stages];
    private readonly int[] queue = [.. Enumerable.Range(0, line.Orders).OrderBy(order => line.Shop.Orders[order].Release)];
    private readonly PriorityQueue<Choice, float> choices = new();
    private readonly HashSet<long> seen = [];
    private readonly int longestLag = (int)line.Shop.Traits.TypicalRun;

    // The machine time that each order is expected to take up.
    private readonly float[] prices =
        [.. line.Shop.Orders.Select(order => (float)order.Route.Sum(step => line.Shop.Steps[step].Ways.Min(way => way.Setup + way.Run)))];

    private float holdingPrice = (float)(1 / line.Shop.Traits.TypicalHoldingCost);

    /// <summary>
    /// Builds a plan, with waits that cost up to the given multiple of their share of the budget. False if the run ended
    /// first.
    /// </summary>
    public bool Build(int width, double leeway, Plan plan)
    {
        // A wait late in the line spares more stages from idling than an early one.
        for (var stage = 1; stage < line.Stages; stage++)
            someLeeway[stage] = (float)(leeway * budget / line.Orders / (line.Stages - 1) * 2 * stage / line.Stages);
        var (layer, next, history) =
            (new Layer(width, machines, words) { Count = 1 }, new Layer(width, machines, words), new Choice[line.Orders][]);
        double logPrice = 0;
        for (var depth = 0; depth < line.Orders; depth++)
        {
            for (var state = 0; state < layer.Count; state++)
            {
                if (!worker.Tick(Expand(layer, state, 2 * width)))
                    return false;
            }

            history[depth] = Advance(layer, next, width);
            (layer, next) = (next, layer);
            var ahead = (layer.Holding.Take(layer.Count).Average() / Math.Max(budget, 1e-9f) * line.Orders) - (depth + 1);
            logPrice += Math.Log(Price = holdingPrice * MathF.Exp(Math.Clamp(ahead * 0.05f, -3, 5)));
        }

        var typical = line.Shop.Traits.TypicalHoldingCost;
        Price = holdingPrice = (float)Math.Clamp(Math.Exp(logPrice / line.Orders), 0.01 / typical, 100 / typical);
        var winner = Enumerable.Range(0, layer.Count)
            .MinBy(state => (Math.Max(0, layer.Holding[state] - budget), layer.Free(state).ToArray().Max()));
        Spell(history, winner, plan);
        return true;
    }

    private float Price { get; set; } = (float)(1 / line.Shop.Traits.TypicalHoldingCost);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Expand(Layer layer, int state, int room)
    {
        var free = layer.Free(state);
        var placed = layer.Placed(state);
        var (tried, spent, price) = (0, layer.Holding[state], Price);
        var limit = choices.Count < room || !choices.TryPeek(out _, out var worst) ? float.MaxValue : -worst;
        var before = layer.Lost[state] - Reach(free, withOrder: false);
        fitter.Begin(free);
        foreach (var order in queue)
        {
            if ((placed[order >> 6] & (1UL << order)) != 0)
                continue;
            fitter.Rush(order);
            for (var kind = Waits.Some; kind >= Waits.None; kind--)
            {
                var holding = kind == Waits.None ? fitter.Postpone(order, noLeeway) : fitter.HoldBack(order, Allowed(kind));
                var lost = before + Reach(free) - prices.At(order);
                var rank = lost + (price * (spent + holding)) + (spent + holding > budget ? 1e3f * price * (spent + holding - budget) : 0);
                if (rank < limit)
                {
                    var choice = new Choice(state, order, kind, lost, spent + holding);
                    if (choices.Count < room)
                        choices.Enqueue(choice, -rank);
                    else
                        choices.DequeueEnqueue(choice, -rank);
                    limit = choices.Count < room || !choices.TryPeek(out _, out worst) ? float.MaxValue : -worst;
                }

                // Holding back further only loses more.
                if (holding == 0 || lost + (price * spent) >= limit)
                    break;
            }

            if (++tried == MostCandidates)
                break;
        }

        return tried;
    }

    /// <summary>
    /// The sum of the times at which the machines fall free, with or without the order just fitted. A machine that
    /// lags far behind its stage counts as idle already, or the beam would hide idle time by leaving it unused.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Reach(ReadOnlySpan<int> free, bool withOrder = true)
    {
        var (reach, firstOf) = (0L, line.FirstOf);
        for (var stage = 0; stage < firstOf.Length - 1; stage++)
        {
            var visit = withOrder ? fitter.Visits.At(stage) : new(firstOf.At(stage), 0, free[firstOf.At(stage)]);
            var latest = visit.End;
            for (var machine = firstOf.At(stage); machine < firstOf.At(stage + 1); machine++)
                latest = Branchless.Max(latest, free[machine]);
            for (var machine = firstOf.At(stage); machine < firstOf.At(stage + 1); machine++)
                reach += Branchless.Max(free[machine], latest - longestLag);
            reach += Branchless.Max(visit.End, latest - longestLag) - Branchless.Max(free[visit.Machine], latest - longestLag);
        }

        return reach;
    }

    private Choice[] Advance(Layer layer, Layer next, int width)
    {
        var ranked = new Choice[choices.Count];
        for (var at = ranked.Length - 1; at >= 0; at--)
            ranked[at] = choices.Dequeue();
        next.Count = 0;
        seen.Clear();
        for (var at = 0; at < ranked.Length && next.Count < width; at++)
        {
            var (choice, state) = (ranked[at], next.Count);
            var free = next.Free(state);
            layer.Free(choice.State).CopyTo(free);
            layer.Placed(choice.State).CopyTo(next.Placed(state));
            next.Placed(state)[choice.Order >> 6] |= 1UL << choice.Order;
            Apply(choice, free);

            // The same orders ending at the same times, on whichever machines, are one state.
            var print = 0L;
            foreach (var time in free)
                print += (long)time * (time + 0x9E3779B1L) * (time | 1);
            foreach (var word in next.Placed(state))
                print = (print * 0x100000001B3) + (long)word;
            if (seen.Add(print))
                (next.Lost[state], next.Holding[state], ranked[next.Count++]) = (choice.Lost, choice.Holding, choice);
        }

        return ranked[..next.Count];
    }

    private float Apply(Choice choice, Span<int> free)
    {
        fitter.Begin(free);
        fitter.Rush(choice.Order);
        fitter.HoldBack(choice.Order, Allowed(choice.Kind));
        if (choice.Kind == Waits.None)
            fitter.Postpone(choice.Order, noLeeway);
        var lost = Reach(free) - Reach(free, withOrder: false) - prices[choice.Order];
        foreach (var visit in fitter.Visits)
            free[visit.Machine] = visit.End;
        return lost;
    }

    private void Spell(Choice[][] history, int state, Plan plan)
    {
        var chosen = new Choice[line.Orders];
        for (var depth = line.Orders - 1; depth >= 0; state = chosen[depth--].State)
            chosen[depth] = history[depth][state];
        var (free, spent) = (new int[machines], 0f);
        plan.Clear();
        foreach (var choice in chosen)
        {
            // An order that fitted badly, as those left to the end do, counts as larger next time and so goes sooner.
            prices[choice.Order] += 0.15f * (Apply(choice, free) + (Price * (choice.Holding - spent)));
            spent = choice.Holding;
            foreach (var (stage, visit) in fitter.Visits.Index())
            {
                var way = line.Way(choice.Order, visit.Machine)!;
                plan.Add(line.Step(choice.Order, stage), way, way.Held, visit.Begin);
            }
        }
    }

    private float[] Allowed(Waits waits) => waits == Waits.Some ? someLeeway : noLeeway;

    private enum Waits
    {
        None,
        OnlyAtStops,
        Some,
    }

    private readonly record struct Choice(int State, int Order, Waits Kind, float Lost, float Holding);

    /// <summary>The beginnings of plans that have the same number of orders.</summary>
    private sealed class Layer(int width, int machines, int words)
    {
        private readonly int[] free = new int[width * machines];
        private readonly ulong[] placed = new ulong[width * words];

        public int Count { get; set; }

        public float[] Lost { get; } = new float[width];

        public float[] Holding { get; } = new float[width];

        public Span<int> Free(int state) => free.AsSpan(state * machines, machines);

        public Span<ulong> Placed(int state) => placed.AsSpan(state * words, words);
    }
}
