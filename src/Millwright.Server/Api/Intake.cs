using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Microsoft.EntityFrameworkCore;
using Millwright.Server.Running;
using Millwright.Server.Storage;

namespace Millwright.Server.Api;

/// <summary>Stores what a POST makes before it is acknowledged, and only once for each idempotency key.</summary>
internal sealed class Intake(ServerOptions options, Catalogue catalogue, Foreman foreman, Telemetry telemetry) : IDisposable
{
    public const string KeyHeader = "Idempotency-Key";

    private readonly SemaphoreSlim counter = new(1);

    public static async Task<byte[]> Body(HttpRequest request)
    {
        using var body = new MemoryStream();
        await request.Body.CopyToAsync(body, request.HttpContext.RequestAborted);
        return body.ToArray();
    }

    /// <summary>An empty body means the defaults.</summary>
    public static T Parse<T>(byte[] body) where T : new() => body.Length == 0 ? new T() : JsonSerializer.Deserialize<T>(body, Wire.Options)
        ?? new T();

    public static ProblemRow Row(Problem problem, string name, IReadOnlyList<string> notes, string? parent = null) => new()
    {
        Name = Desk.Storable(name.Length > 300 ? name[..300] : name),
        Parent = parent,
        AsOf = problem.History is { } history ? new Dates.TimeWords(problem.Clock).At(history.Now) : null,
        Jobs = problem.Jobs.Count,
        Operations = problem.Jobs.Sum(job => job.Operations.Count),
        Notes = Wire.Write(notes),
        Content = ProblemFile.ToJson(problem),
    };

    /// <summary>The last of the rows that are made is the one that the caller asked for.</summary>
    public async Task<IResult> Accept(HttpRequest request, byte[] content, Func<Task<Made[]>> make)
    {
        var key = request.Headers[KeyHeader] is [{ Length: > 0 } given, ..] ? Digest(Encoding.UTF8.GetBytes(given)) : null;
        var fingerprint = key is null ? null
            : Digest([.. Encoding.UTF8.GetBytes($"{request.Path}{request.QueryString}\n"), .. SHA256.HashData(content)]);
        if (key is not null && await catalogue.MadeWith(key) is { } earlier)
            return Repeat(earlier, fingerprint);
        var rows = await make();
        (rows[^1].Key, rows[^1].Fingerprint) = (key, fingerprint);
        try
        {
            await (rows[^1] is RunRow run ? Enqueue(rows, run) : catalogue.Add([.. rows]));
        }
        catch (Exception error) when (error is DbUpdateException or RefusedException)
        {
            if (key is not null && await catalogue.MadeWith(key) is { } twin)
                return Repeat(twin, fingerprint);
            if (rows is [RunRow orphan] && await catalogue.Summary(orphan.Problem) is null)
                throw RefusedException.Unknown("problem", orphan.Problem);
            throw;
        }

        return Answer(rows[^1]);
    }

    public void Dispose() => counter.Dispose();

    private static string Digest(byte[] bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    private static IResult Repeat(Made earlier, string? fingerprint) =>
        earlier.Fingerprint == fingerprint ? Answer(earlier)
            : throw new RefusedException(422, $"this {KeyHeader} was used for another request");

    private static IResult Answer(Made made) => made is RunRow run
        ? Results.Accepted($"/api/v1/runs/{run.Id}", new Receipt(run.Id, run.Problem, Wire.Read<string[]>(run.Notes)))
        : Results.Created($"/api/v1/problems/{made.Id}", new Receipt(made.Id, null, Wire.Read<string[]>(((ProblemRow)made).Notes)));

    private async Task Enqueue(Made[] rows, RunRow run)
    {
        var request = Wire.Read<SearchRequest>(run.Request);
        await counter.WaitAsync();
        try
        {
            if (await catalogue.Waiting() >= options.Queue)
            {
                telemetry.Refused.Add(1);
                throw new RefusedException(429, $"the queue is full, with {options.Queue} runs waiting; try again later");
            }

            await catalogue.Add([.. rows, .. Enumerable.Range(0, request.Nodes ?? 1)
                .Select(n => new ShareRow { Run = run.Id, Number = n, Threads = request.Threads ?? 0 })]);
        }
        finally
        {
            counter.Release();
        }

        telemetry.Accepted.Add(1);
        telemetry.Queued(run.Id, run.Problem);
        foreman.Announce();
    }
}
