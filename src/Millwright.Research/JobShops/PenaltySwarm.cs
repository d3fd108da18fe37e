using Millwright.Research.Operators;
using Millwright.Research.Running;

namespace Millwright.Research.JobShops;

/// <summary>Pen-PSO: the swarm from half-sound starts, and then a local search that pushes clashing operations apart.</summary>
internal static class PenaltySwarm
{
    public static void Run(Trial trial)
    {
        var (board, share) = (new StartTimeBoard(trial), trial.Settings.Number("local-share"));
        var keys = LatticeSwarm.Fly(board, 1 - share, board.FollowRoutes);
        if (share == 0)
            return;
        var swarmed = trial.Evaluations;
        var steps = trial.Settings.Given("generations") is null ? double.PositiveInfinity : swarmed * share / (1 - share);
        var cost = board.PushApart(keys);
        while (trial.Evaluations - swarmed < steps)
        {
            var step = trial.Rng.Below(board.Count);
            var before = keys[step];
            keys[step] += trial.Rng.Normal() * trial.Shop.Traits.TypicalRun;
            var reached = board.PushApart(keys);
            (keys[step], cost) = reached <= cost ? (keys[step], reached) : (before, cost);
        }
    }
}
