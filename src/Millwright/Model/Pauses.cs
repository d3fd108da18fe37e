namespace Millwright;

/// <summary>Which parts of an operation may pause over downtime.</summary>
public enum Pauses
{
    /// <summary>The setup and the run.</summary>
    Always,

    /// <summary>Only the run.</summary>
    Run,

    /// <summary>Neither.</summary>
    Never,
}
