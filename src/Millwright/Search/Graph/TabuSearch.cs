using Millwright.Compiled;

namespace Millwright.Search.Graph;

/// <summary>Improves the window of a graph: always the best move, but never back for a while.</summary>
internal sealed class TabuSearch(Shop shop, Neighbourhood moves, double lowerBound)
{
    private const int ShortestBan = 4;
    private const int LongestBan = 10;
    private const int StepsPerTick = 60_000;

    private readonly ShopGraph graph = moves.Graph;
    private readonly TabuList tabu = moves.Tabu;
    private readonly Rng rng = moves.Rng;

    /// <summary>
    /// Searches until so many moves in a row have brought nothing, the lower bound is met, or the pace, which it
    /// tells of its moves, says stop. It leaves the best window in the layout, and returns its objective.
    /// </summary>
    public double Run(Layout best, long patience, Func<int, bool> pace)
    {
        moves.Begin();
        var (record, perTick, unreported) = (double.MaxValue, Math.Clamp(StepsPerTick / (graph.Limit - graph.First), 1, 64), 0);
        tabu.Advance(1000);
        for (long stale = 0; stale < patience; stale++)
        {
            if (moves.Cost < record)
            {
                (record, stale) = (moves.Cost, 0);
                graph.Save(best);
                if (new Score(0, moves.ObjectiveAt(record)).Reaches(lowerBound))
                    break;
            }

            unreported = (unreported + 1) % perTick;
            if ((unreported == 0 && !pace(perTick)) || !Step(record))
                break;
        }

        pace(unreported + 1);
        return moves.ObjectiveAt(record);
    }

    /// <summary>Makes one move. False if the critical path offers none.</summary>
    public bool Step(double record)
    {
        if (!moves.Choose(record, out var shift))
            return false;
        Forbid(shift);
        if (!moves.Make(shift))
            tabu.Add(shift.Step, ~shift.Way, LongestBan);
        tabu.Advance();
        return true;
    }

    private void Forbid(Shift shift)
    {
        var (nodes, step) = (graph.Nodes, shift.Step);
        if (shift.Way != graph.Ways[step])
        {
            // It also rests a little, or it would hop through all its machines.
            var rest = 1 + rng.Below(LongestBan);
            for (var way = 0; way < shop.Steps[step].Ways.Length; way++)
            {
                if (!tabu.Holds(step, ~way))
                    tabu.Add(step, ~way, way == graph.Ways[step] ? 2 + rng.Below(LongestBan) : rest);
            }

            return;
        }

        var iterations = ShortestBan + rng.Below(LongestBan - ShortestBan);
        if (nodes[shift.Behind].Position > nodes[step].Position)
        {
            for (var passed = shift.Behind; passed != step; passed = nodes[passed].Previous)
                tabu.Add(step, passed, iterations);
            return;
        }

        for (var passed = nodes[step].Previous; passed != shift.Behind; passed = nodes[passed].Previous)
            tabu.Add(passed, step, iterations);
    }
}
