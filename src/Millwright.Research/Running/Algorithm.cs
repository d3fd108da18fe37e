using Millwright.Compiled;

namespace Millwright.Research.Running;

/// <summary>A published method: its search, and what can be set on it.</summary>
internal sealed record Algorithm(string Name, string Summary, Paper Paper, Action<Trial> Run, params Parameter[] Parameters)
{
    /// <summary>The levels that its paper tried, as <c>NAME=A,B,C</c>; what <c>tune</c> tries unless told otherwise.</summary>
    public string[] Factors { get; init; } = [];

    /// <summary>In the same form, the levels of which its paper tried every combination.</summary>
    public string[] Grid { get; init; } = [];

    /// <summary>Whether it weighs two objectives, and so ends with a front of plans.</summary>
    public bool HasFront { get; init; }
}

/// <summary>A paper and its class of shops. The objection says why a shop is outside that class.</summary>
internal sealed record Paper(string Citation, string Takes, Func<Shop, string?> Objection);
