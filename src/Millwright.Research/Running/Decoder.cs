using Millwright.Compiled;
using Millwright.Search;

namespace Millwright.Research.Running;

/// <summary>Turns an algorithm's encoding into times, and hands the trial each plan that beats its best.</summary>
internal abstract class Decoder(Trial trial)
{
    public Trial Trial { get; } = trial;

    protected Shop Shop { get; } = trial.Shop;

    protected static void Enter(Plan plan, int step, Way way, ReadOnlySpan<int> held, long begin, long start, long end)
    {
        ref var entry = ref plan.Add(step, way, held);
        (entry.Begin, entry.Start, entry.End) = (begin, start, end);
    }

    protected void Judge(Score score) => Judge(score, score.Objective);

    /// <summary>For an algorithm that ranks its plans by something other than the problem's objective.</summary>
    protected void Judge(Score score, double objective)
    {
        if (!score.Beats(Trial.Best.Score))
            return;
        Trial.Best.Clear();
        Write(Trial.Best);
        Trial.Improve(score, objective);
    }

    /// <summary>Writes out what was last decoded.</summary>
    protected abstract void Write(Plan plan);
}
