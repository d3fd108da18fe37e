using System.Diagnostics;
using Millwright.Compiled;
using Millwright.Runs;
using Millwright.Search;

namespace Millwright.Research.Running;

/// <summary>
/// One run of a published algorithm: its random numbers, its budget and the best plan that it has decoded. A spent budget
/// cancels the run at the next evaluation, so the algorithms read as their papers print them, however deep their loops.
/// </summary>
internal sealed class Trial(Shop shop, Settings settings, RunLimits limits, IProgress<SolveProgress>? progress, int stream = 0)
{
    private readonly int? generations = settings.Given("generations");

    public Shop Shop => shop;

    public Settings Settings => settings;

    public RunLimits Limits => limits;

    public Rng Rng { get; } = new(limits.Seed, stream);

    public Plan Best { get; } = new(shop);

    public List<string> Notes { get; } = [];

    public long Evaluations { get; private set; }

    /// <summary>Whether counts, not the clock, set the pace, so that the run repeats.</summary>
    public bool IsCounted => limits.IsCounted || generations is not null;

    /// <summary>The share of the time or of the evaluations that is used up.</summary>
    public double Spent
    {
        get
        {
            var byClock = limits.Seconds > 0 ? limits.Elapsed / limits.Seconds : 1;
            // As in auto, the clock hurries a counted run only once half its time is gone.
            var byCount = limits.IsCounted ? Evaluations / Math.Max(1.0, limits.Iterations) : 0;
            return IsCounted ? Math.Max(byCount, (2 * byClock) - 1) : byClock;
        }
    }

    public static void UntilOver(Action search)
    {
        try
        {
            search();
        }
        catch (OperationCanceledException)
        {
            // The budget is spent, and the trial holds the best plan.
        }
    }

    /// <summary>For each generation that there is room for before the given share of the run, how far along it is.</summary>
    public IEnumerable<double> Generations(double until = 1)
    {
        for (var done = 0L; !(done >= generations) && Spent is var spent && spent < until; done++)
        {
            StopIfOver();
            yield return Math.Max(spent / until, done / (double?)generations ?? 0);
        }
    }

    /// <summary>To be called before each evaluation. The first plan is always completed.</summary>
    public void Count()
    {
        StopIfOver();
        Evaluations++;
    }

    /// <summary>Takes note that <see cref="Best"/> now holds a better plan.</summary>
    public void Improve(Score score)
    {
        Best.Score = score;
        if (!score.IsSound)
            return;
        if (limits.SelfCheck)
            Verify(score.Objective);
        progress?.Report(new() { Elapsed = Stopwatch.GetElapsedTime(limits.Began), Objective = score.Objective, LowerBound = 0 });
    }

    /// <summary>A trial for another thread, with its own random numbers and best plan.</summary>
    public Trial Fork(int number) => new(shop, settings, limits, progress: null, stream: number + 1);

    public void Absorb(Trial fork)
    {
        (Evaluations, fork.Evaluations) = (Evaluations + fork.Evaluations, 0);
        if (!fork.Best.Score.Beats(Best.Score))
            return;
        Best.CopyFrom(fork.Best);
        Improve(Best.Score);
    }

    private void StopIfOver()
    {
        if ((Evaluations >= limits.Iterations || limits.Cancellation.IsCancellationRequested || limits.Elapsed >= limits.Seconds)
            && Best.Score != Score.None)
        {
            throw new OperationCanceledException();
        }
    }

    private void Verify(double objective)
    {
        var verdict = Checker.Check(shop.Problem, ScheduleTranslator.ToSchedule(shop, Best));
        if (!verdict.IsValid || Math.Abs(verdict.Objective!.Value - objective) > 1e-6 * (1 + objective))
        {
            var truth = verdict.IsValid ? $"{verdict.Objective}" : verdict.Violations[0].Message;
            throw new InvalidOperationException($"The decoder says {objective}, and the checker: {truth}");
        }
    }
}
