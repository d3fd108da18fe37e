using System.Data.Common;
using System.Text.Json;
using Microsoft.EntityFrameworkCore;

namespace Millwright.Server.Api;

/// <summary>A request that cannot be met, for a reason that the caller should hear.</summary>
internal sealed class RefusedException(int status, string detail) : Exception(detail)
{
    public int Status => status;

    public static RefusedException Unknown(string noun, string id) => new(StatusCodes.Status404NotFound, $"there is no {noun} '{id}'");
}

/// <summary>Turns every failure into problem details, never with a stack trace.</summary>
internal sealed class Refusals(ServerOptions options, Telemetry telemetry)
{
    private const int MostFaults = 200;

    public async Task Catch(HttpContext context, RequestDelegate next)
    {
        try
        {
            await next(context);
            if (context.Response is { HasStarted: false, StatusCode: >= 400 and var status })
                await Write(context, status, $"there is no {context.Request.Method} {context.Request.Path} that takes this request");
        }
        catch (Exception error) when (!context.Response.HasStarted && !context.RequestAborted.IsCancellationRequested)
        {
            var (status, detail) = Describe(error);
            if (status >= 500)
                telemetry.Failed($"{context.Request.Method} {context.Request.Path}", error);
            await Write(context, status, detail, (error as InputException)?.Faults.Take(MostFaults).ToList());
        }
        catch (OperationCanceledException)
        {
            // The caller has left.
        }
    }

    private static Task Write(HttpContext context, int status, string detail, List<InputFault>? faults = null)
    {
        if (status is StatusCodes.Status429TooManyRequests or StatusCodes.Status503ServiceUnavailable)
            context.Response.Headers.RetryAfter = "5";
        if (status == StatusCodes.Status401Unauthorized)
            context.Response.Headers.WWWAuthenticate = "Bearer";
        return Results.Problem(detail, statusCode: status, extensions: faults is null ? null
            : new Dictionary<string, object?> { ["faults"] = faults }).ExecuteAsync(context);
    }

    private (int Status, string Detail) Describe(Exception error) => error switch
    {
        RefusedException refusal => (refusal.Status, refusal.Message),
        InputException { Faults: [var first, ..] faults } => (400, $"{first}{(faults.Count > 1 ? $" (and {faults.Count - 1} more)" : "")}"),
        BadHttpRequestException { StatusCode: 413 } => (413, $"the request is larger than the limit of {options.UploadMegabytes} MB"),
        BadHttpRequestException bad => (bad.StatusCode, bad.Message),
        JsonException json => (400, $"{json.Path}: this is not valid JSON, is no option of this call, or has the wrong type"),
        DbException or DbUpdateException or { InnerException: DbException or DbUpdateException } =>
            (503, "the database cannot be reached, or its disk is full"),
        _ => (500, "internal error; the server's log has the cause"),
    };
}
