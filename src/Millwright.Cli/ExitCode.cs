namespace Millwright.Cli;

/// <summary>What scripts can rely on.</summary>
internal static class ExitCode
{
    public const int Done = 0;
    public const int RuleBroken = 1;
    public const int BadInput = 2;
    public const int NoSchedule = 3;

    /// <summary>A fault in Millwright itself, or too little memory.</summary>
    public const int Failed = 70;

    /// <summary>A signal ended a command that has nothing to keep.</summary>
    public const int Interrupted = 130;
}
