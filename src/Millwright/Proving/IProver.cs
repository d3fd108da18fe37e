using Millwright.Compiled;
using Millwright.Search;

namespace Millwright.Proving;

/// <summary>An exact engine, which the core library can use without knowing it.</summary>
internal interface IProver
{
    /// <summary>Why the engine turned out not to work on this machine.</summary>
    string? Failure { get; }

    /// <summary>About how many variables and constraints the model would have.</summary>
    double SizeOf(Shop shop, Plan best);

    /// <summary>Goes on from a plan, sound or not, and tells of each better sound one.</summary>
    Proof Prove(Shop shop, Plan start, ProofLimits limits, Action<Plan> found);
}

/// <summary>What an exact engine has shown: that no plan beats a value, or that there is none at all; or why it would not try.</summary>
internal sealed record Proof(double Bound, bool IsImpossible, string? Refusal = null)
{
    public static readonly Proof None = new(0, false);
}

/// <summary>When an exact engine stops. With an effort, in its own deterministic time, it gives the same result every time.</summary>
internal sealed record ProofLimits(Func<bool> ShouldStop, int Threads = 1, int Seed = 1, double? Effort = null, bool SelfCheck = false);
