namespace Millwright.Server;

/// <summary>What somebody may do. Each role may do all that the ones before it may. The numbers are stored.</summary>
internal enum Role
{
    Viewer = 0,
    Operator = 1,
    Planner = 2,
    Administrator = 3,
}

/// <summary>Who is behind one request. A route gets it by taking a parameter of this type.</summary>
internal sealed class Visitor(string name, Role role)
{
    /// <summary>The name under which changes are recorded.</summary>
    public string Name => name;

    public Role Role => role;

    /// <summary>What the request has changed, in words; null if it has not said.</summary>
    public string? Deed { get; private set; }

    /// <summary>The id of the plant that was changed, where the request's path does not have it.</summary>
    public string? Plant { get; private set; }

    public static ValueTask<Visitor?> BindAsync(HttpContext context) => new(context.Visitor());

    /// <summary>Words the request's line in the record, which is written if the request succeeds.</summary>
    public void Did(string deed, string? plant = null)
    {
        Deed = Deed is null || Deed == deed ? deed : $"{Deed}; {deed}";
        Plant ??= plant;
    }
}
