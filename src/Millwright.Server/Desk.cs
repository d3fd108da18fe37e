using System.Text;
using Millwright.Server.Api;
using Millwright.Server.Storage;

namespace Millwright.Server;

/// <summary>Does the work on problems and plans that takes a while, a few at a time and apart from the threads that answer calls.</summary>
internal sealed class Desk(Catalogue catalogue, IHttpContextAccessor calls) : IDisposable
{
    private const int KeptPlans = 24;
    private const long KeptCharacters = 48 << 20;

    // What comes in has seats of its own, so that slow downloads never hold up an upload.
    private readonly SemaphoreSlim intakeSeats = new(Math.Max(2, Environment.ProcessorCount));
    private readonly SemaphoreSlim outputSeats = new(Math.Max(2, Environment.ProcessorCount));

    // A plan's problem never changes, and its schedule only while its run goes on.
    private readonly Recent<string, (ProblemRow Row, Problem Problem)> problems = new(KeptPlans, KeptCharacters);
    private readonly Recent<string, StoredPlan> plans = new(KeptPlans, KeptCharacters);

    /// <summary>Says when the caller of the present request has left.</summary>
    private CancellationToken Abandoned => calls.HttpContext?.RequestAborted ?? default;

    /// <summary>PostgreSQL stores neither a NUL nor half a character.</summary>
    public static string Storable(string text) => Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(text.Replace('\0', '\uFFFD')));

    /// <summary>For the libraries that work on files. Their messages then name the files without the folder.</summary>
    public static T InFolder<T>(Func<string, T> work)
    {
        var folder = Directory.CreateTempSubdirectory("millwright-").FullName + Path.DirectorySeparatorChar;
        try
        {
            return work(folder);
        }
        catch (InputException error)
        {
            throw new InputException([.. error.Faults.Select(fault =>
                fault with { File = Path.GetFileName(fault.File), Cause = fault.Cause.Replace(folder, "", StringComparison.Ordinal) })]);
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    public Task<T> TakeIn<T>(Func<T> work) => Do(intakeSeats, work);

    public Task<T> HandOut<T>(Func<T> work) => Do(outputSeats, work);

    public async Task<ProblemRow> Problem(string id) => await catalogue.Problem(id) ?? throw RefusedException.Unknown("problem", id);

    /// <summary>A run that has a plan.</summary>
    public async Task<RunRow> Planned(string id) => await catalogue.Run(id) switch
    {
        null => throw RefusedException.Unknown("run", id),
        { Schedule: null } run => throw new RefusedException(409, run.State <= RunState.Running ? "the run has no plan yet"
            : $"the run has no plan: {run.Error ?? "it was cancelled"}"),
        var run => run,
    };

    public async Task<T> WithPlan<T>(string id, Func<StoredPlan, T> work)
    {
        var stored = await Plan(id);
        return await HandOut(() => work(stored));
    }

    /// <summary>A run's best plan so far. While that stays the same, so do the problem and the schedule as objects.</summary>
    public async Task<StoredPlan> Plan(string id)
    {
        var stamp = await catalogue.Stamp(id) ?? throw RefusedException.Unknown("run", id);
        if (plans.TryGet(id, out var kept) && stamp == new RunStamp(kept.Run.State, kept.Run.Rank, kept.Run.LowerBound))
            return kept with { Abandoned = Abandoned };
        var run = await Planned(id);
        var (row, problem) = await Parsed(run.Problem);
        var schedule = kept is not null && kept.Run.Schedule == run.Schedule ? kept.Schedule
            : await HandOut(() => ScheduleFile.FromJson(run.Schedule!));
        var stored = new StoredPlan(run, row, problem, schedule, default);
        plans.Keep(id, stored, run.Schedule!.Length + row.Content.Length);
        return stored with { Abandoned = Abandoned };
    }

    public async Task<(ProblemRow Row, Problem Problem)> Parsed(string id)
    {
        if (problems.TryGet(id, out var kept))
            return kept;
        var row = await Problem(id);
        var problem = await HandOut(() => ProblemFile.FromJson(row.Content));
        problems.Keep(id, (row, problem), row.Content.Length);
        return (row, problem);
    }

    public void Dispose()
    {
        intakeSeats.Dispose();
        outputSeats.Dispose();
    }

    private async Task<T> Do<T>(SemaphoreSlim seats, Func<T> work)
    {
        await seats.WaitAsync(Abandoned);
        try
        {
            return await Task.Factory.StartNew(work, CancellationToken.None,
                TaskCreationOptions.LongRunning | TaskCreationOptions.RunContinuationsAsynchronously, TaskScheduler.Default);
        }
        finally
        {
            seats.Release();
        }
    }
}

/// <summary>A run's best plan so far, with its problem, and the signal that nobody waits for it any more.</summary>
internal sealed record StoredPlan(RunRow Run, ProblemRow Row, Problem Problem, Schedule Schedule, CancellationToken Abandoned)
{
    public Explanation Explain(string? job = null) => Explainer.Explain(Problem, Schedule, job, Abandoned);

    /// <summary>Null unless the run is a replan.</summary>
    public ReplanResult? Replan => Run.Situation is null ? null : Compared(Wire.Read<ReplanRequest>(Run.Situation));

    // What an export has led to is not stored, but the same request always leads to the same.
    private ReplanResult Compared(ReplanRequest asked)
    {
        var (before, old) = (ProblemFile.FromJson(Run.Before!), ScheduleFile.FromJson(Run.Start!));
        return Replanner.Compare(before, old, Problem, new() { Schedule = Schedule }, asked.Stability ?? 0) with
        {
            Findings = asked.Export is null ? [] : new Replanning.Situation(before, old, asked.ToOptions(before)).Findings,
            Warnings = Remarks.Warnings(Wire.Read<string[]>(Run.Notes)),
        };
    }
}
