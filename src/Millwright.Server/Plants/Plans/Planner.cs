using Microsoft.EntityFrameworkCore;
using Millwright.Server.Api;
using Millwright.Server.Running;
using Millwright.Server.Storage;
using Millwright.Validation;

namespace Millwright.Server.Plants.Plans;

/// <summary>Makes a dataset's next plan: it works out the problem, and queues the search.</summary>
internal sealed class Planner(
    ServerOptions server, Database database, PlantStore plants, PlanStore plans, IOutlooks outlooks, Desk desk,
    Foreman foreman, Telemetry telemetry)
{
    private const string NotFollowing =
        "The start, the unit of time or the scenarios have changed, so this does not follow the published plan.";

    /// <summary>Returns the plan's number. Any search of an earlier plan of the same data ends, to make way.</summary>
    public async Task<int> Make(string plant, string? whatIf, PlanRequest asked, Author author)
    {
        asked.Check(server);
        var name = asked.Name is null ? null : PlantLimits.Name(asked.Name);
        if (await database.Read(tables => MadeBefore(tables, author, run: null)) is { } earlier)
            return earlier;
        await database.Read(
            tables => RequireRoom(tables, string.IsNullOrEmpty(whatIf) ? plant : Desk.Storable(whatIf)));
        var basis = await plans.Basis(plant, whatIf);
        var similar = asked.From is { } from ? (await plans.Plan(plant, from)).Schedule : null;
        var outlook = await outlooks.Of(basis, asked.ToOptions(basis));
        var (problem, run, plan) = await desk.TakeIn(() => Prepare(basis, outlook, similar, asked, author));
        var number = await plants.Change(plant, async (tables, _) =>
        {
            if (await MadeBefore(tables, author, run.Id) is { } twin)
                return twin;
            await RequireRoom(tables, plan.Dataset);
            await StopSearches(tables, tables.Plans.Where(other => other.Dataset == plan.Dataset));
            var last = await tables.Plans.Where(other => other.Plant == plant).MaxAsync(other => (int?)other.Number);
            plan.Number = (last ?? 0) + 1;
            plan.Name = name ?? $"Plan {plan.Number}";
            tables.AddRange(problem, run, plan);
            tables.AddRange(Enumerable.Range(0, asked.Nodes ?? 1)
                .Select(share => new ShareRow { Run = run.Id, Number = share, Threads = asked.Threads ?? 0 }));
            return plan.Number;
        });
        author.Did($"Made plan {number}", plant);
        telemetry.Accepted.Add(1);
        telemetry.Queued(run.Id, run.Problem);
        foreman.Announce();
        return number;
    }

    /// <summary>Within a change of their plant. Each keeps its best schedule.</summary>
    public static async Task StopSearches(Tables tables, IQueryable<PlanRow> plans)
    {
        var searching = tables.Runs.Where(
            run => run.State <= RunState.Running && plans.Any(plan => plan.Run == run.Id));
        foreach (var run in await searching.Select(run => run.Id).ToListAsync())
            await Shares.Stop(tables, run);
    }

    private static Task<int?> MadeBefore(Tables tables, Author author, string? run) => tables.Plans
        .Where(plan => (author.Key != null && plan.Key == author.Key) || plan.Run == run)
        .Select(plan => (int?)plan.Number).FirstOrDefaultAsync();

    private static (ProblemRow, RunRow, PlanRow) Prepare(
        Basis basis, Outlook outlook, Schedule? similar, PlanRequest asked, Author author)
    {
        var situation = outlook.Situation;
        List<string> warnings = [.. outlook.Warnings, .. situation?.Warnings ?? []];
        if (basis is { Published: not null, Schedule: null })
            warnings.Add(NotFollowing);
        var problem = situation is null ? basis.Problem : basis.WithEdits(situation.Updated, warnings);
        ProblemValidator.Require(problem);
        if (problem.Jobs.Count == 0 && problem.Resources.All(resource => resource.Tasks.Count == 0))
            throw new RefusedException(409, "there is nothing to plan yet; enter or import some orders first");

        var (searched, steering) = Steer(basis, situation, problem, warnings);
        var start = similar is not null ? Starts.From(similar, searched)
            : steering.Start is null || ReferenceEquals(searched, situation!.Frozen) ? steering.Start
            : Starts.From(steering.Start, searched);
        var row = Intake.Row(problem, basis.Plant.Name, []);
        var run = new RunRow
        {
            Problem = row.Id,
            Request = Wire.Write(asked.ToSearch(row.Operations, hasStart: start is not null)),
            Start = start is null ? null : ScheduleFile.ToJson(start),
            Guide = GuideOf(problem, searched, steering),
        };
        var plan = new PlanRow
        {
            Plant = basis.Plant.Id,
            Dataset = basis.Data.Dataset.Id,
            Author = author.Name,
            Key = author.Key,
            Run = run.Id,
            Problem = row.Id,
            Revision = basis.Data.Revision,
            Base = basis.Published?.Row.Number,
            AsOf = row.AsOf,
            Events = Wire.Write(outlook.Applied),
            Notes = Wire.Write(Remarks.Of(situation?.Notes ?? [], warnings)),
            Findings = Wire.Write(situation?.Findings ?? []),
        };
        return (row, run, plan);
    }

    /// <summary>
    /// The problem to search, which may have frozen work, and how to hold the search to the published plan.
    /// </summary>
    private static (Problem Searched, SolveOptions Steering) Steer(
        Basis basis, Replanning.Situation? situation, Problem problem, List<string> warnings)
    {
        if (situation is null || basis.Schedule is null)
            return (problem, new SolveOptions());
        var steering = situation.Search(new SolveOptions());
        if (ReferenceEquals(problem, situation.Updated))
            return (situation.Frozen, steering);
        if (!ReferenceEquals(situation.Frozen, situation.Updated))
            warnings.Add(
                "Nothing is frozen, since the data has been edited and the published times may no longer hold.");
        if (steering.Anchors is not var (places, weight))
            return (problem, steering);
        var machines = problem.Resources.Select(resource => resource.Id).ToHashSet();
        return (problem,
            steering with { Anchors = ([.. places.Where(place => machines.Contains(place.Machine))], weight) });
    }

    private static string? GuideOf(Problem problem, Problem searched, SolveOptions steering)
    {
        var frozen = ReferenceEquals(problem, searched) ? null : ProblemFile.ToJson(searched);
        if (steering.Anchors is var (places, weight))
            return Wire.Write(new Guide(frozen, ScheduleFile.ToJson(new Schedule { Operations = places }), weight));
        return frozen is null ? null : Wire.Write(new Guide(frozen, null, 0));
    }

    // The dataset's own waiting plans do not count, since they make way.
    private async Task<int> RequireRoom(Tables tables, string dataset)
    {
        var waiting = await tables.Runs.CountAsync(run =>
            run.State == RunState.Queued && !tables.Plans.Any(plan => plan.Run == run.Id && plan.Dataset == dataset));
        if (waiting < server.Queue)
            return waiting;
        telemetry.Refused.Add(1);
        throw new RefusedException(429, $"the queue is full, with {server.Queue} runs waiting; try again later");
    }
}
