using System.Linq.Expressions;
using Microsoft.EntityFrameworkCore;
using Millwright.Server.Api;

namespace Millwright.Server.Storage;

/// <summary>Problems and runs, as the API keeps and finds them.</summary>
internal sealed class Catalogue(Database database)
{
    /// <summary>Stores all of the rows or none.</summary>
    public async Task Add(params object[] rows)
    {
        try
        {
            await database.Write(tables =>
            {
                tables.AddRange(rows);
                return tables.SaveChangesAsync();
            });
        }
        catch (DbUpdateException) when (rows.OfType<Made>().LastOrDefault() is { } made)
        {
            // Where the reply to a write is lost, its retry runs into the rows that the first try stored.
            if (made is RunRow ? await Status(made.Id) is null : await Summary(made.Id) is null)
                throw;
        }
    }

    /// <summary>What an earlier request with the same idempotency key made.</summary>
    public Task<Made?> MadeWith(string key) => database.Read(async tables =>
        (Made?)await tables.Runs.FirstOrDefaultAsync(run => run.Key == key)
            ?? await tables.Problems.FirstOrDefaultAsync(problem => problem.Key == key));

    public Task<ProblemRow?> Problem(string id) =>
        database.Read(tables => tables.Problems.FirstOrDefaultAsync(problem => problem.Id == id));

    public Task<RunRow?> Run(string id) => database.Read(tables => tables.Runs.FirstOrDefaultAsync(run => run.Id == id));

    public Task<int> Waiting() => database.Read(tables => tables.Runs.CountAsync(run => run.State == RunState.Queued));

    public Task<ProblemSummary?> Summary(string id) =>
        database.Read(tables => Summaries(tables.Problems.Where(problem => problem.Id == id)).FirstOrDefaultAsync());

    public Task<RunStatus?> Status(string id) =>
        database.Read(tables => Statuses(tables, tables.Runs.Where(run => run.Id == id)).FirstOrDefaultAsync());

    /// <summary>The newest first, without those of plants' plans.</summary>
    public Task<Page<ProblemSummary>> Problems(int offset, int limit) => database.Read(async tables =>
    {
        var problems = tables.Problems.Where(problem => !tables.Plans.Any(plan => plan.Problem == problem.Id));
        var page = problems.OrderByDescending(problem => problem.Id).Skip(offset).Take(limit);
        return new Page<ProblemSummary>(await Summaries(page).ToListAsync(), await problems.CountAsync(), offset, limit);
    });

    public Task<Page<RunStatus>> Runs(string? problem, RunState? state, int offset, int limit) => database.Read(async tables =>
    {
        var runs = tables.Runs.Where(run => (problem == null || run.Problem == problem) && (state == null || run.State == state));
        var page = runs.OrderByDescending(run => run.Id).Skip(offset).Take(limit);
        return new Page<RunStatus>(await Statuses(tables, page).ToListAsync(), await runs.CountAsync(), offset, limit);
    });

    /// <summary>With its runs, whose searches then stop at their next report.</summary>
    public async Task<bool> DeleteProblem(string id)
    {
        await RequireNoPlan(plan => plan.Problem == id, "problem");
        return await Delete(tables => tables.Problems.Where(problem => problem.Id == id));
    }

    public async Task<bool> DeleteRun(string id)
    {
        await RequireNoPlan(plan => plan.Run == id, "run");
        return await Delete(tables => tables.Runs.Where(run => run.Id == id));
    }

    /// <summary>Differs whenever the run has another plan or has ended; null if there is no such run.</summary>
    public Task<RunStamp?> Stamp(string id) => database.Read(tables => tables.Runs.Where(run => run.Id == id)
        .Select(run => new RunStamp(run.State, run.Rank, run.LowerBound)).FirstOrDefaultAsync());

    private static IQueryable<ProblemSummary> Summaries(IQueryable<ProblemRow> problems) => problems.Select(problem => new ProblemSummary(
        problem.Id, problem.Name, Moments.Date(problem.Created), problem.Jobs, problem.Operations, problem.Parent, problem.AsOf,
            Wire.Read<string[]>(problem.Notes)));

    private static IQueryable<RunStatus> Statuses(Tables tables, IQueryable<RunRow> runs) => runs.Select(run => new RunStatus(
        run.Id, run.Problem, run.State, run.Objective, run.LowerBound,
        tables.Shares.Where(share => share.Run == run.Id).Max(share => (double?)share.Seconds) ?? 0,
        tables.Shares.Where(share => share.Run == run.Id).Sum(share => share.Iterations),
        Moments.Date(run.Created), Moments.Date(run.Ended), run.Error, Wire.Read<string[]>(run.Notes), run.Parent,
            Wire.Read<SearchRequest>(run.Request))
    {
        Conflict = ConflictOf(run.State == RunState.Failed ? run.Failure : null),
    });

    private static Impossibility? ConflictOf(string? failure) => Failure.Read(failure)?.Conflict;

    private async Task RequireNoPlan(Expression<Func<PlanRow, bool>> holds, string noun)
    {
        if (await database.Read(tables => tables.Plans.AnyAsync(holds)))
            throw new RefusedException(409, $"this {noun} belongs to a plant; delete its plan under /api/v1/plants");
    }

    // The count of deleted rows says nothing, since a retry after a lost reply finds none.
    private Task<bool> Delete<T>(Func<Tables, IQueryable<T>> rows) => database.Write(async tables =>
    {
        if (!await rows(tables).AnyAsync())
            return false;
        await rows(tables).ExecuteDeleteAsync();
        return true;
    });
}

internal sealed record RunStamp(RunState State, double? Rank, double? LowerBound);
