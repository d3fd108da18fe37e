namespace Millwright.Server.Tests;

/// <summary>
/// The least role of routes, said apart from the code that enforces it. Null means no sign-in. A route that is not
/// here must name its role with <c>Needs</c>.
/// </summary>
internal static class StatedRoles
{
    private const string Open = """
        GET /
        GET /app/{}
        GET /healthz
        HEAD /healthz
        POST /sign-in
        GET sign-in
        POST sign-in
        GET plants/{}/maintenance/feeds/{}.ics
        """;

    private const string Viewer = """
        GET me
        POST me/password
        POST sign-out
        GET openapi.json
        GET problems
        GET problems/{}
        GET problems/{}/content
        GET problems/{}/workbook
        GET problems/{}/runs
        GET examples
        GET runs
        GET runs/{}
        GET runs/{}/events
        GET runs/{}/trace
        GET runs/{}/calendar
        GET runs/{}/schedule
        GET runs/{}/files/{}
        GET runs/{}/explanation
        GET runs/{}/simulation
        GET runs/{}/changes
        GET runs/{}/comparison
        GET runs/{}/promise
        GET runs/{}/advice
        GET runs/{}/baseline
        GET plants
        GET plants/template
        GET plants/{}
        GET plants/{}/plans
        GET plants/{}/plans/{}
        GET plants/{}/plans/{}/progress
        GET plants/{}/plans/{}/origins
        GET plants/{}/revisions
        GET plants/{}/revisions/{}/changes
        GET plants/{}/revisions/{}/content
        GET plants/{}/what-ifs
        GET plants/{}/what-ifs/{}
        """;

    private const string Operator = """
        POST plants/{}/reports
        DELETE plants/{}/reports/{}
        POST plants/{}/maintenance/feeds
        """;

    private const string Planner = """
        GET record
        POST problems
        POST problems/uploads
        DELETE problems/{}
        POST problems/{}/copies
        POST problems/{}/runs
        POST examples/{}
        POST runs/{}/replans
        POST runs/{}/cancel
        DELETE runs/{}
        POST fits
        POST plants
        PATCH plants/{}
        DELETE plants/{}
        POST plants/{}/restore
        POST plants/{}/plans
        PATCH plants/{}/plans/{}
        DELETE plants/{}/plans/{}
        POST plants/{}/plans/{}/cancel
        POST plants/{}/plans/{}/restore
        POST plants/{}/plans/{}/publish
        POST plants/{}/plans/{}/unpublish
        POST plants/{}/revisions/{}/restore
        POST plants/{}/revisions/{}/undo
        POST plants/{}/what-ifs
        PATCH plants/{}/what-ifs/{}
        DELETE plants/{}/what-ifs/{}
        POST plants/{}/what-ifs/{}/restore
        POST plants/{}/what-ifs/{}/adopt
        PUT plants/{}/now
        POST plants/{}/events
        DELETE plants/{}/events/{}
        POST plants/{}/events/{}/restore
        POST plants/{}/maintenance/feeds/renew
        """;

    private const string Administrator = """
        GET accounts
        POST accounts
        PATCH accounts/{}
        DELETE accounts/{}
        POST accounts/{}/password
        POST accounts/{}/unlock
        GET keys
        POST keys
        DELETE keys/{}
        """;

    public static IReadOnlyDictionary<string, Role?> All { get; } = Each(Open, null)
        .Concat(Each(Viewer, Role.Viewer))
        .Concat(Each(Operator, Role.Operator))
        .Concat(Each(Planner, Role.Planner))
        .Concat(Each(Administrator, Role.Administrator))
        .ToDictionary();

    private static IEnumerable<(string, Role?)> Each(string lines, Role? role) =>
        lines.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
            .Select(call => (call, role));
}
