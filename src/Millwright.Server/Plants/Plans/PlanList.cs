using Microsoft.EntityFrameworkCore;
using Millwright.Server.Api;
using Millwright.Server.Storage;

namespace Millwright.Server.Plants.Plans;

/// <summary>A plan of a plant, and how its search stands.</summary>
internal sealed record PlanSummary
{
    /// <summary>It never changes, and is never used again in the plant.</summary>
    public required int Number { get; init; }

    public required string Name { get; init; }

    public required string Author { get; init; }

    public required DateTimeOffset Created { get; init; }

    /// <summary>The id of the what-if that it is a plan of.</summary>
    public required string? WhatIf { get; init; }

    /// <summary>The revision of the data that it was made from.</summary>
    public required int Revision { get; init; }

    /// <summary>The number of the published plan that it takes forward.</summary>
    public required int? Base { get; init; }

    /// <summary>The time that it was made for, in words.</summary>
    public required string? AsOf { get; init; }

    /// <summary>How many pending events and exports it has taken in.</summary>
    public required int Events { get; init; }

    /// <summary>The id of its run.</summary>
    public required string Run { get; init; }

    public required RunState State { get; init; }

    /// <summary>Of its best schedule so far; null while it has none.</summary>
    public required double? Objective { get; init; }

    public required double? LowerBound { get; init; }

    public required double Seconds { get; init; }

    public required double? TimeLimit { get; init; }

    /// <summary>Why it has no schedule, with all remedies.</summary>
    public required Failure? Failure { get; init; }

    /// <summary>Whether it is the plant's published plan now.</summary>
    public required bool IsPublished { get; init; }

    /// <summary>Also where a later plan has been published since.</summary>
    public required DateTimeOffset? Published { get; init; }

    public required string? PublishedBy { get; init; }

    /// <summary>
    /// Whether it is a draft with a schedule that follows the published plan, and has lost none of its events.
    /// </summary>
    public required bool CanPublish { get; init; }

    /// <summary>What has changed since it was made, as a sentence; null if nothing has.</summary>
    public required string? OutOfDate { get; init; }

    public required DateTimeOffset? Deleted { get; init; }

    public required IReadOnlyList<string> Notes { get; init; }

    public required IReadOnlyList<string> Warnings { get; init; }
}

/// <summary>Describes plans without reading their problems or schedules.</summary>
internal sealed class PlanList(Database database, PlantStore plants)
{
    public async Task<PlanSummary> One(string plant, int number)
    {
        var row = await plants.Plant(plant);
        var found = await database.Read(tables =>
            Describe(tables, row, tables.Plans.Where(plan => plan.Plant == plant && plan.Number == number)));
        return found.FirstOrDefault() ?? throw RefusedException.Unknown("plan", $"{number}");
    }

    /// <summary>The newest first.</summary>
    public async Task<Page<PlanSummary>> Of(DatasetRow dataset, bool deleted, int offset, int limit)
    {
        var plant = await plants.Plant(dataset.Plant);
        return await database.Read(async tables =>
        {
            var plans = tables.Plans.Where(plan => plan.Dataset == dataset.Id && (plan.Deleted != null) == deleted);
            var page = await Describe(
                tables, plant, plans.OrderByDescending(plan => plan.Number).Skip(offset).Take(limit));
            return new Page<PlanSummary>(page, await plans.CountAsync(), offset, limit);
        });
    }

    /// <summary>The published plan and those that were so before it, the latest first.</summary>
    public async Task<Page<PlanSummary>> Published(string id, int offset, int limit)
    {
        var plant = await plants.Plant(id);
        return await database.Read(async tables =>
        {
            var plans = tables.Plans.Where(plan => plan.Plant == id && plan.Published != null);
            var page = plans.OrderByDescending(plan => plan.Number).Skip(offset).Take(limit);
            return new Page<PlanSummary>(await Describe(tables, plant, page), await plans.CountAsync(), offset, limit);
        });
    }

    public static async Task<List<PlanSummary>> Describe(Tables tables, PlantRow plant, IQueryable<PlanRow> plans)
    {
        var rows = await plans.Join(tables.Runs, plan => plan.Run, run => run.Id, (plan, run) => new Joined
        {
            Plan = plan,
            State = run.State,
            Objective = run.Objective,
            LowerBound = run.LowerBound,
            Seconds = tables.Shares.Where(share => share.Run == run.Id).Max(share => (double?)share.Seconds) ?? 0,
            Request = run.Request,
            Notes = run.Notes,
            Error = run.Error,
            Failure = run.State == RunState.Failed ? run.Failure : null,
            NewestRevision = tables.Datasets.Where(dataset => dataset.Id == plan.Dataset)
                .Select(dataset => dataset.Revision).First(),
        }).ToListAsync();
        var datasets = rows.Select(row => row.Plan.Dataset).Distinct().ToList();
        var pending = await tables.Events.Where(
            row => datasets.Contains(row.Dataset) && row.Plan == null && row.Withdrawn == null)
            .Select(row => new { row.Dataset, row.Id }).ToListAsync();
        var byDataset = pending.ToLookup(row => row.Dataset, row => row.Id);
        return [.. rows.OrderByDescending(row => row.Plan.Number)
            .Select(row => Summarise(row, plant, [.. byDataset[row.Plan.Dataset]]))];
    }

    private static PlanSummary Summarise(Joined row, PlantRow plant, string[] pending)
    {
        var plan = row.Plan;
        var events = Wire.Read<string[]>(plan.Events);
        string[] remarks = [.. Wire.Read<string[]>(plan.Notes), .. Wire.Read<string[]>(row.Notes)];
        var isWhatIf = plan.Dataset != plant.Id;
        var isPublished = plant.Published == plan.Number;
        var isSuperseded = !isWhatIf && !isPublished && plan.Base != plant.Published;
        var hasLostEvents = !isPublished && events.Except(pending).Any();
        return new PlanSummary
        {
            Number = plan.Number,
            Name = plan.Name,
            Author = plan.Author,
            Created = Moments.Date(plan.Created),
            WhatIf = isWhatIf ? plan.Dataset : null,
            Revision = plan.Revision,
            Base = plan.Base,
            AsOf = plan.AsOf,
            Events = events.Length,
            Run = plan.Run,
            State = row.State,
            Objective = row.Objective,
            LowerBound = row.LowerBound,
            Seconds = row.Seconds,
            TimeLimit = Wire.Read<SearchRequest>(row.Request).TimeLimit,
            Failure = row.State == RunState.Failed
                ? Failure.Read(row.Failure) ?? new([row.Error ?? "The search has failed."], null) : null,
            IsPublished = isPublished,
            Published = Moments.Date(plan.Published),
            PublishedBy = plan.PublishedBy,
            CanPublish = !(isWhatIf || isPublished || isSuperseded || hasLostEvents) && row.Objective is not null
                && plan.Deleted is null,
            OutOfDate = isSuperseded ? "The published plan has changed since."
                : hasLostEvents ? "One of its events has been withdrawn since."
                : pending.Except(events).Any() ? "There are events that it does not have."
                : row.NewestRevision > (plan.PublishedRevision ?? plan.Revision) ? "The data has been changed since."
                : null,
            Deleted = Moments.Date(plan.Deleted),
            Notes = Remarks.Notes(remarks),
            Warnings = Remarks.Warnings(remarks),
        };
    }

    private sealed class Joined
    {
        public required PlanRow Plan { get; init; }

        public RunState State { get; init; }

        public double? Objective { get; init; }

        public double? LowerBound { get; init; }

        public double Seconds { get; init; }

        public required string Request { get; init; }

        public required string Notes { get; init; }

        public string? Error { get; init; }

        public string? Failure { get; init; }

        public int NewestRevision { get; init; }
    }
}
