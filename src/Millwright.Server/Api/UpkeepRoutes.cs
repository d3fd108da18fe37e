using System.Text;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;
using Millwright.Analysis;
using Millwright.Formats;
using Millwright.Reports;
using Millwright.Spreadsheets;

namespace Millwright.Server.Api;

/// <summary>What a maintenance manager asks: the calendar of a plan, and what a log of failures says.</summary>
internal static class UpkeepRoutes
{
    private const string CalendarType = "text/calendar";

    public static void Map(RouteGroupBuilder api)
    {
        api.MapGet("/runs/{id}/calendar", Calendar).Produces<Stream>(200, CalendarType).ProducesProblem(409)
            .Named("downloadRunCalendar", "The best plan's maintenance as an .ics calendar: all of it, or one fitter's.");
        api.MapPost("/fits", Fit).TakesFiles("file").Produces<WearFits>(200, "application/json", "text/html").Unrecorded()
            .Named("fitWear", "Fit wear-out to a log of failures, which may also be the body itself. Nothing is stored.");
    }

    private static Task<IResult> Calendar(string id, Desk desk, string? fitter) => desk.WithPlan(id, stored =>
    {
        var content = Encoding.UTF8.GetBytes(MaintenanceCalendar.ToIcs(stored.Problem, stored.Schedule, fitter));
        return ProblemRoutes.Download($"{stored.Row.Name} {fitter ?? "maintenance"}", "ics", $"{CalendarType}; charset=utf-8",
            path => OutputFile.Write(path, content));
    });

    private static async Task<IResult> Fit(HttpRequest request, Desk desk, decimal? serviceCost, decimal? repairCost, string? repair,
        [FromQuery] string[]? setting, string format = "json")
    {
        if (format is not ("json" or "html"))
            throw new InputException(null, "must be json or html", "format");
        if (repair is not (null or "keeps" or "renews"))
            throw new InputException(null, "must be keeps or renews", "repair");
        var options = new FitOptions
        {
            ServiceCost = serviceCost,
            RepairCost = repairCost,
            RepairRenews = repair is null ? null : repair == "renews",
        };
        var upload = await Upload.Of(request, "log");
        var fits = await desk.TakeIn(() => WearFitter.Fit(Read(upload, setting ?? []), options, request.HttpContext.RequestAborted));
        if (format == "json")
            return Results.Bytes(DataFile.ToUtf8("fit", fits, null), "application/json");
        request.HttpContext.Response.Headers.ContentSecurityPolicy = FitReport.Policy;
        return Results.Text(FitReport.ToHtml(fits), "text/html", Encoding.UTF8);
    }

    // A log is never JSON, which an upload of an unknown type is taken for.
    private static FailureLog Read(Upload upload, string[] settings) => Desk.InFolder(folder =>
    {
        var path = folder + (FileKinds.Extension(upload.Name) == ".json" ? Path.ChangeExtension(upload.Name, ".csv") : upload.Name);
        OutputFile.Write(path, upload.Content);
        var given = settings.Select(setting => setting.Split('=', 2)).GroupBy(pair => pair[0])
            .ToDictionary(same => same.Key, same => same.Last().ElementAtOrDefault(1) ?? "");
        var log = FailureLogFile.Read(path, new WorkbookOptions { Settings = given });
        return log with { Notes = [.. log.Notes.Select(note => note.Replace(folder, "", StringComparison.Ordinal))] };
    });
}
