using System.Diagnostics;
using System.Globalization;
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
    private long mostEvaluations = limits.Iterations;
    private double bestObjective;
    private bool owesFirstPlan = true;

    public Shop Shop => shop;

    public Settings Settings => settings;

    public RunLimits Limits => limits;

    public Rng Rng { get; } = new(limits.Seed, stream);

    public Plan Best { get; } = new(shop);

    public List<string> Notes { get; } = [];

    public long Evaluations { get; private set; }

    /// <summary>What the parameters that were left at <c>auto</c> came to in this run.</summary>
    public Dictionary<string, string> Resolved { get; } = [];

    /// <summary>In words, a rule of the paper that the run holds its plans to and the problem does not have.</summary>
    public string? Demand { get; set; }

    /// <summary>Set by an algorithm with two objectives: once the run is over, it lists its first front.</summary>
    public Func<IEnumerable<(Plan Plan, double Unavailability)>>? Front { get; set; }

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

    /// <summary>A parameter's value, or the given one where it is left at <c>auto</c>.</summary>
    public int Whole(string name, int automatic)
    {
        if (settings.Given(name) is { } given)
            return given;
        Resolved[name] = automatic.ToString(CultureInfo.InvariantCulture);
        return automatic;
    }

    /// <inheritdoc cref="Whole"/>
    public Ramp Ramp(string name, Ramp automatic)
    {
        if (settings.Word(name) == Parameter.Automatic)
            Resolved[name] = automatic.ToString();
        return settings.Ramp(name, automatic);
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
    /// <param name="score">What the algorithm ranks its plans by.</param>
    /// <param name="objective">The problem's objective, which differs where a paper has a formula of its own.</param>
    public void Improve(Score score, double objective)
    {
        Best.Score = score;
        bestObjective = objective;
        owesFirstPlan = false;
        if (!score.IsSound)
            return;
        if (limits.SelfCheck)
            Verify(objective);
        (progress as IProgress<Schedule>)?.Report(ScheduleTranslator.ToSchedule(shop, Best));
        progress?.Report(new()
        {
            Elapsed = Stopwatch.GetElapsedTime(limits.Began),
            Objective = objective,
            LowerBound = 0,
            Iterations = Evaluations,
        });
    }

    /// <summary>
    /// A trial for another thread, with its own random numbers and best plan. See <see cref="Share"/>.
    /// </summary>
    public Trial Fork(int number) =>
        new(shop, settings, limits, progress: null, stream: number + 1) { owesFirstPlan = false, mostEvaluations = 0 };

    /// <summary>
    /// Divides the evaluations that are left among forks. Fixed shares keep the threads out of the result.
    /// </summary>
    public void Share(Trial[] forks)
    {
        var (each, rest) = Math.DivRem(Math.Max(0, mostEvaluations - Evaluations), forks.Length);
        for (var number = 0; number < forks.Length; number++)
            forks[number].mostEvaluations = number < rest ? each + 1 : each;
    }

    /// <summary>Takes over a fork's evaluations, and its best plan if that is better.</summary>
    public void Absorb(Trial fork)
    {
        Evaluations += fork.Evaluations;
        fork.Evaluations = 0;
        if (!fork.Best.Score.Beats(Best.Score))
            return;
        Best.CopyFrom(fork.Best);
        Improve(Best.Score, fork.bestObjective);
    }

    private void StopIfOver()
    {
        var isOver = Evaluations >= mostEvaluations
            || limits.Cancellation.IsCancellationRequested
            || limits.Elapsed >= limits.Seconds;
        if (isOver && !owesFirstPlan)
            throw new OperationCanceledException();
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
