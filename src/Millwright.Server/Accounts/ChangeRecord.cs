using System.Data.Common;
using Microsoft.AspNetCore.Http.Metadata;
using Microsoft.EntityFrameworkCore;
using Millwright.Server.Api;
using Millwright.Server.Storage;

namespace Millwright.Server.Accounts;

/// <summary>Which lines of the record are wanted.</summary>
internal sealed record RecordFilter(
    string? Author, string? Plant, string? Search, DateTimeOffset? From, DateTimeOffset? To, int Offset, int Limit);

/// <summary>Who has changed what: one line for each request that has changed something.</summary>
internal sealed class ChangeRecord(Database database, Telemetry telemetry)
{
    public const int MostLines = 500_000;

    private const int LongestText = 1000;
    private const int LongestPage = 500;
    private const string PlantsPath = "/api/v1/plants";

    /// <summary>Runs a route, and writes its line before the caller hears that it has succeeded.</summary>
    public async Task Around(HttpContext context, RequestDelegate route)
    {
        var visitor = context.Visitor();
        var summary = context.GetEndpoint()?.Metadata.GetMetadata<IEndpointSummaryMetadata>()?.Summary;
        var isCutShort = false;

        // A caller may leave before the change or after it. Only the route's own word then shows that there was one.
        context.Response.OnStarting(() => context.Response.StatusCode >= 400 || (isCutShort && visitor.Deed is null)
            ? Task.CompletedTask
            : Add(context, visitor.Name, visitor.Deed ?? FirstSentence(summary), visitor.Plant));
        try
        {
            await route(context);
        }
        catch
        {
            isCutShort = true;
            throw;
        }
    }

    /// <summary>The change has been made, so a line that cannot be stored is logged, and fails no request.</summary>
    public async Task Add(HttpContext context, string author, string deed, string? plant = null)
    {
        var line = Line(context.Request, author, Storable(deed), plant);
        try
        {
            await database.Write(async tables =>
            {
                if (line.Key is not null && await tables.RecordLines.AnyAsync(other => other.Key == line.Key))
                    return 0;
                tables.Add(line);
                await tables.SaveChangesAsync();
                var newestDropped = line.Id - MostLines;
                return newestDropped > 0
                    ? await tables.RecordLines.Where(old => old.Id <= newestDropped).ExecuteDeleteAsync()
                    : 0;
            });
        }
        catch (Exception error) when (error is DbException or DbUpdateException || error.InnerException is DbException)
        {
            telemetry.Failed($"Recording '{author}: {line.Deed}'", error);
        }
    }

    /// <summary>The newest first. Only an administrator sees the lines that are about no plant.</summary>
    public Task<Page<RecordLine>> Read(RecordFilter filter, Role reader)
    {
        if (filter.Offset < 0)
            throw new InputException(null, "must not be negative", "offset");
        if (filter.Limit is < 1 or > LongestPage)
            throw new InputException(null, $"must be from 1 to {LongestPage}", "limit");
        return database.Read(async tables =>
        {
            var seen = tables.RecordLines.Where(line => reader == Role.Administrator || line.Plant != null);
            var lines = Matching(seen, filter);
            var page = await lines.OrderByDescending(line => line.Id)
                .Skip(filter.Offset).Take(filter.Limit).ToListAsync();
            return new Page<RecordLine>([.. page.Select(View)], await lines.CountAsync(), filter.Offset, filter.Limit);
        });
    }

    private static IQueryable<RecordLineRow> Matching(IQueryable<RecordLineRow> lines, RecordFilter filter)
    {
        if (Storable(filter.Author) is { Length: > 0 } author)
            lines = lines.Where(line => line.Author == author);
        if (Storable(filter.Plant) is { Length: > 0 } plant)
            lines = lines.Where(line => line.Plant == plant);
        if (Storable(filter.Search).Trim().ToLowerInvariant() is { Length: > 0 } words)
            lines = lines.Where(line => line.Words.Contains(words));
        if (filter.From?.ToUnixTimeMilliseconds() is { } from)
            lines = lines.Where(line => line.Time >= from);
        if (filter.To?.ToUnixTimeMilliseconds() is { } to)
            lines = lines.Where(line => line.Time < to);
        return lines;
    }

    private static RecordLineRow Line(HttpRequest request, string author, string deed, string? plant)
    {
        var call = Storable($"{request.Method} {request.Path}");
        var key = request.Headers[Intake.KeyHeader].ToString();
        return new RecordLineRow
        {
            Time = Moments.Now,
            Author = author,
            Plant = plant ?? PlantIn(request.Path),
            Key = key.Length == 0 ? null : Secrets.Digest($"{author}\n{call}{request.QueryString}\n{key}"),
            Call = call,
            Deed = deed,
            Words = $"{author} {deed} {call}".ToLowerInvariant(),
        };
    }

    private static string? PlantIn(PathString path) =>
        path.StartsWithSegments(PlantsPath, out var rest) && rest.Value?.Split('/') is [_, { Length: > 0 } plant, ..]
            ? plant
            : null;

    private static RecordLine View(RecordLineRow line) =>
        new(line.Id, Moments.Date(line.Time), line.Author, line.Plant, line.Deed, line.Call);

    private static string FirstSentence(string? summary) =>
        (summary ?? "Change something").Split([". ", ": "], StringSplitOptions.None)[0].TrimEnd('.');

    // PostgreSQL takes neither a null character nor half of a pair of surrogates.
    private static string Storable(string? text)
    {
        var runes = (text ?? "").EnumerateRunes().Where(rune => rune.Value != 0).Take(LongestText + 1).ToList();
        return runes.Count > LongestText ? $"{string.Concat(runes.Take(LongestText))}…" : string.Concat(runes);
    }
}
