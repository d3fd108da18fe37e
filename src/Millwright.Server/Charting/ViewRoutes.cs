using System.Text;
using Microsoft.AspNetCore.Routing;
using Millwright.Analysis;
using Millwright.Explaining;
using Millwright.Formats;
using Millwright.Reports;
using Millwright.Reports.Chart;
using Millwright.Reports.Pages;
using Millwright.Server.Api;
using Millwright.Server.Plants;
using Millwright.Server.Plants.Plans;
using Millwright.Spreadsheets;

namespace Millwright.Server.Charting;

/// <summary>Shows a plan's best schedule so far: as a chart, as figures, with its reasons, and as files.</summary>
internal static class ViewRoutes
{
    private const int MostOrdersTraced = 100;

    private static readonly Dictionary<string, string> FileTypes = new()
    {
        ["xlsx"] = ProblemRoutes.WorkbookType,
        ["html"] = "text/html",
        ["svg"] = "image/svg+xml",
        ["csv"] = "text/csv",
        ["ics"] = "text/calendar",
        ["json"] = "application/json",
    };

    public static void Map(RouteGroupBuilder plan)
    {
        plan.MapGet("/chart", Chart).Produces<Scene>()
            .Named("getPlanChart", "All that the chart draws, and where each operation and service may be put.");
        plan.MapGet("/overview", (string plant, int number, PlanViews views) =>
            views.Of(plant, number, PlanOverview.Of))
            .Named("getPlanOverview", "The key figures, and when each order is complete.");
        plan.MapGet("/details", Details)
            .Named("getPlanDetails", "What it costs, how busy each resource is, and its maintenance in turn.");
        plan.MapGet("/reasons", Reasons)
            .Named("getPlanReasons", "Why orders are late and services are where they are, or the same of one 'job'.");
        plan.MapGet("/comparison", Compare)
            .Named("comparePlans", "How it differs from the plan 'against', order by order and in money.");
        plan.MapGet("/files/{format}", File)
            .Produces<Stream>(200, FileTypes["xlsx"], [.. FileTypes.Values.Skip(1).SkipLast(1)])
            .Named("downloadPlan", "As a file: xlsx, html, svg, csv, ics or json.");
    }

    private static Task<IResult> Chart(string plant, int number, PlanViews views) => views.Of(plant, number, facts =>
    {
        var scene = Scene.Of(facts, withLeeway: true);
        var withLegend = scene with { Legend = [.. Legend.Entries(scene)] };
        return Results.Text(withLegend.ToJson(), "application/json", Encoding.UTF8);
    });

    private static Task<PlanTopic[]> Details(string plant, int number, PlanViews views) =>
        views.Of(plant, number, facts => PlanTopic.Of(new PlanDetails(facts).All()));

    private static async Task<PlanTopic[]> Reasons(string plant, int number, string? job, PlanStore plans, Desk desk)
    {
        var plan = await plans.Plan(plant, number);
        return await desk.HandOut(() =>
        {
            var explanation = plan.Stored.Explain(job);
            var inTurn = explanation with { Maintenance = [.. explanation.Maintenance.OrderBy(entry => entry.Start)] };
            var words = new ExplanationWords(plan.Problem, inTurn);
            if (job is not null)
                return PlanTopic.Of(words.Chains());
            var passages = words.All().ToLookup(passage => passage.IsDetail);
            return PlanTopic.Of([.. passages[true].Take(MostOrdersTraced), .. passages[false]]);
        });
    }

    private static async Task<PlanContrast> Compare(
        string plant, int number, int against, PlanStore plans, PlanViews views)
    {
        var first = await plans.Plan(plant, against);
        return await views.Of(plant, number, second =>
            PlanContrast.Of(new PlanFacts(first.Problem, first.Schedule), second));
    }

    private static async Task<IResult> File(
        string plant, int number, string format, HttpResponse response, PlantStore plants, PlanStore plans, Desk desk)
    {
        var type = FileTypes.GetValueOrDefault(format)
            ?? throw new InputException(null, $"must be one of {string.Join(", ", FileTypes.Keys)}", "format");
        var plan = await plans.Plan(plant, number);
        var name = $"{(await plants.Plant(plant)).Name} plan {number}";
        response.Headers.ContentSecurityPolicy =
            format == "html" ? ReportPage.Policy : "default-src 'none'; style-src 'unsafe-inline'";
        return await desk.HandOut(() => ProblemRoutes.Download(name, format, type, path => Write(plan, format, path)));
    }

    private static void Write(PlantPlan plan, string format, string path)
    {
        var (problem, schedule) = (plan.Problem, plan.Schedule);
        switch (format)
        {
            case "xlsx" or "csv":
                Workbook.WriteResults(problem, schedule, path, plan.Stored.Abandoned);
                break;
            case "ics":
                OutputFile.Write(path, Encoding.UTF8.GetBytes(MaintenanceCalendar.ToIcs(problem, schedule)));
                break;
            case "json":
                ScheduleFile.Write(schedule, path);
                break;
            default:
                Report.Write(problem, schedule, path, format == "html" ? Findings(plan.Stored) : null);
                break;
        }
    }

    private static ReportOptions Findings(StoredPlan plan) => new()
    {
        Explanation = plan.Explain(),
        Progress =
        [
            .. from point in Wire.Read<TracePoint[]>(plan.Run.Trace)
               let elapsed = TimeSpan.FromSeconds(point.Seconds)
               select new SolveProgress { Elapsed = elapsed, Objective = point.Objective, LowerBound = 0 },
        ],
    };
}
