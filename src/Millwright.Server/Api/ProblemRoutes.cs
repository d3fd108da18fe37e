using System.Text;
using System.Text.Json;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;
using Millwright.Server.Storage;
using Millwright.Spreadsheets;

namespace Millwright.Server.Api;

/// <summary><c>/problems</c> and <c>/examples</c>.</summary>
internal static class ProblemRoutes
{
    public const string WorkbookType = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";

    private const string Examples = "examples/";
    private const int LongestPage = 500;

    public static void Map(RouteGroupBuilder api)
    {
        api.MapPost("/problems", Add).Makes(201).Takes<ProblemJson>()
            .Named("createProblem", "Store a problem. The body may also be a workbook, a CSV file or a form.");
        api.MapPost("/problems/uploads", Add).Makes(201).TakesFiles("file", "orders", "maintenance")
            .Named("uploadProblem", "Store a problem from a file, perhaps with exports of orders and of maintenance.");
        api.MapGet("/problems", List).Named("listProblems", "List the problems, the newest first.");
        api.MapGet("/problems/{id}", Summary).Named("getProblem", "Describe a problem.");
        api.MapGet("/problems/{id}/content", Content).Produces<ProblemJson>(200, "application/json", WorkbookType)
            .Named("getProblemContent", "The problem itself, as json or xlsx.");
        api.MapGet("/problems/{id}/workbook", (string id, Desk desk) => Content(id, desk, "xlsx"))
            .Produces<Stream>(200, WorkbookType)
            .Named("downloadProblem", "The problem as a workbook.");
        api.MapDelete("/problems/{id}", Delete).Named("deleteProblem", "Delete a problem with its runs.");
        api.MapPost("/problems/{id}/copies", Copy).Makes(201).Takes<CopyRequest>(isOptional: true)
            .Named("copyProblem", "Copy a problem, as a what-if.");
        api.MapGet("/examples", ExampleNames).Named("listExamples", "List the examples.");
        api.MapPost("/examples/{name}", AddExample).Makes(201).Named("addExample", "Store an example as a problem.");
    }

    public static int Offset(int offset) => offset >= 0 ? offset : throw new InputException(null, "must not be negative", "offset");

    public static int Limit(int limit) => limit is >= 1 and <= LongestPage ? limit
        : throw new InputException(null, $"must be from 1 to {LongestPage}", "limit");

    /// <summary>What a library writes to a file, as a download.</summary>
    public static IResult Download(string name, string extension, string type, Action<string> write) => Desk.InFolder(folder =>
    {
        write($"{folder}file.{extension}");
        var plain = string.Concat(name.Take(80).Select(c => char.IsLetterOrDigit(c) || c is ' ' or '-' ? c : '_'));
        return Results.File(File.ReadAllBytes($"{folder}file.{extension}"), type, $"{plain}.{extension}");
    });

    private static Task<Page<ProblemSummary>> List(Catalogue catalogue, int offset = 0, int limit = 50) =>
        catalogue.Problems(Offset(offset), Limit(limit));

    private static async Task<ProblemSummary> Summary(string id, Catalogue catalogue) =>
        await catalogue.Summary(id) ?? throw RefusedException.Unknown("problem", id);

    private static async Task<NoContent> Delete(string id, Catalogue catalogue) =>
        await catalogue.DeleteProblem(id) ? TypedResults.NoContent() : throw RefusedException.Unknown("problem", id);

    private static string[] ExampleNames() => [.. typeof(Node).Assembly.GetManifestResourceNames()
        .Where(name => name.StartsWith(Examples, StringComparison.Ordinal)).Select(name => name[Examples.Length..])
        .OrderDescending(StringComparer.Ordinal)];

    private static async Task<IResult> Add(HttpRequest request, Intake intake, Desk desk, string? name,
        [Microsoft.AspNetCore.Mvc.FromQuery] string[]? setting)
    {
        var upload = await Upload.Of(request, name);
        return await intake.Accept(request, upload.Whole, () => desk.TakeIn(Made[] () =>
        {
            var (problem, notes) = upload.Read(setting ?? []);
            return [Intake.Row(problem, problem.Name ?? Path.GetFileNameWithoutExtension(upload.Name), notes)];
        }));
    }

    private static Task<IResult> AddExample(string name, HttpRequest request, Intake intake) => intake.Accept(request, [], async () =>
    {
        using var text = new StreamReader(typeof(Node).Assembly.GetManifestResourceStream(Examples + name)
            ?? throw RefusedException.Unknown("example", name));
        var problem = ProblemFile.FromJson(await text.ReadToEndAsync());
        return [Intake.Row(problem, problem.Name ?? name, [])];
    });

    private static async Task<IResult> Copy(string id, HttpRequest request, Intake intake, Desk desk)
    {
        var body = await Intake.Body(request);
        return await intake.Accept(request, body, async () =>
        {
            var row = await desk.Problem(id);
            var name = (body.Length == 0 ? null : JsonSerializer.Deserialize<CopyRequest>(body, Wire.Options)?.Name)
                ?? $"{row.Name}, what if";
            return [await desk.TakeIn(() => Intake.Row(ProblemFile.FromJson(row.Content) with { Name = name }, name, [], id))];
        });
    }

    private static async Task<IResult> Content(string id, Desk desk, string format = "json")
    {
        var row = await desk.Problem(id);
        return format switch
        {
            "json" => Results.Text(row.Content, "application/json", Encoding.UTF8),
            "xlsx" => await desk.HandOut(() =>
                Download(row.Name, format, WorkbookType, path => Workbook.Write(ProblemFile.FromJson(row.Content), path))),
            _ => throw new InputException(null, "must be json or xlsx", "format"),
        };
    }
}
