using Millwright.Research.Operators;

namespace Millwright.Research.FlowShops;

/// <summary>The order of the jobs at the first stage, and the makespan that it decodes to.</summary>
internal sealed class Ordering((int[] Jobs, long Makespan) start)
{
    public int[] Jobs { get; } = start.Jobs;

    public long Makespan { get; set; } = start.Makespan;

    public static Ordering Random(FlowDecoder decoder)
    {
        var jobs = Permutations.Random(decoder.Jobs, decoder.Trial.Rng);
        return new Ordering((jobs, decoder.Makespan(jobs)));
    }

    public Ordering Copy() => new(([.. Jobs], Makespan));

    public bool IsSameAs(Ordering other) => Makespan == other.Makespan && Jobs.AsSpan().SequenceEqual(other.Jobs);

    public void Set(int[] jobs, long makespan)
    {
        jobs.CopyTo(Jobs, 0);
        Makespan = makespan;
    }

    public bool KeepIfBetter(Ordering other)
    {
        var isBetter = other.Makespan < Makespan;
        if (isBetter)
            Set(other.Jobs, other.Makespan);
        return isBetter;
    }
}
