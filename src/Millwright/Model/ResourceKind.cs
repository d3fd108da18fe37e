namespace Millwright;

/// <summary>What a resource is. It labels reports and changes no rule.</summary>
public enum ResourceKind
{
    /// <summary>A machine.</summary>
    Machine,

    /// <summary>A mould, die or fixture.</summary>
    Tool,

    /// <summary>An operator or fitter.</summary>
    Person,
}
