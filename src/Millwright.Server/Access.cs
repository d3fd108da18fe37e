namespace Millwright.Server;

/// <summary>How a route says who may call it, and learns who did.</summary>
internal static class Access
{
    public static Visitor Visitor(this HttpContext context) => context.Features.Get<Visitor>()
        ?? throw new InvalidOperationException("A route that needs no sign-in has no visitor.");

    /// <summary>Without this, reading needs a viewer and anything else a planner.</summary>
    public static T Needs<T>(this T route, Role role)
        where T : IEndpointConventionBuilder => route.WithMetadata(new Need(role));

    /// <summary>For what holds no plant's data, or checks a secret of its own.</summary>
    public static T NeedsNoSignIn<T>(this T route)
        where T : IEndpointConventionBuilder => route.WithMetadata(new Need(null));

    /// <summary>Keeps a POST that stores nothing, such as a preview, out of the record.</summary>
    public static T Unrecorded<T>(this T route)
        where T : IEndpointConventionBuilder => route.WithMetadata(new NoChange());

    public static bool IsReading(string method) => HttpMethods.IsGet(method) || HttpMethods.IsHead(method);

    /// <summary>The least role that may call a route; null if it needs no sign-in.</summary>
    public static Role? LeastRole(IEnumerable<object> metadata, string method) =>
        metadata.OfType<Need>().LastOrDefault() is { } need ? need.Role
        : IsReading(method) ? Role.Viewer
        : Role.Planner;

    public static bool StatesRole(IEnumerable<object> metadata) => metadata.OfType<Need>().Any();

    public static bool IsRecorded(Endpoint route, string method) =>
        !IsReading(method) && route.Metadata.GetMetadata<NoChange>() is null;

    private sealed record Need(Role? Role);

    private sealed record NoChange;
}
