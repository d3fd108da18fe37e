using System.Numerics;
using System.Runtime.CompilerServices;
using Millwright.Compiled;

namespace Millwright.Search.Graph;

/// <summary>The completions of a graph's orders, one per vector lane, and what other completions would cost.</summary>
internal sealed class Completions
{
    private readonly Shop shop;
    private readonly int[] dues;
    private readonly float[] weights;
    private readonly float perLateness, perLateJob, perFlowTime, perMakespan;

    public Completions(Shop shop)
    {
        (this.shop, Vectors) = (shop, (shop.Orders.Length + Vector<int>.Count - 1) / Vector<int>.Count);
        var (lanes, goal) = (Vectors * Vector<int>.Count, shop.Goal);
        (Times, dues, weights, Lasts) = (new int[lanes], new int[lanes], new float[lanes], new int[shop.Orders.Length]);
        foreach (var (number, order) in shop.Orders.Index())
            (dues[number], weights[number]) = ((int)Math.Min(order.Due, 1 << 29), (float)order.Weight);

        // A count of late jobs is flat, so lateness gets a small price of its own.
        (perLateJob, perFlowTime, perMakespan) =
            ((float)goal.Weight(Measure.LateJobs), (float)goal.Weight(Measure.FlowTime), (float)goal.Weight(Measure.Makespan));
        perLateness = (float)(goal.Weight(Measure.Tardiness) + (0.05 * perLateJob / shop.Traits.TypicalRun));
    }

    /// <summary>How many vectors hold all the orders.</summary>
    public int Vectors { get; }

    public int[] Times { get; }

    /// <summary>The operation that completes each order.</summary>
    public int[] Lasts { get; }

    public double Objective { get; private set; }

    public int Makespan { get; private set; }

    /// <summary>Whether completing the order sooner would lower the objective.</summary>
    public bool Costs(int order) => perFlowTime > 0 || Times[order] > dues[order] || (perMakespan > 0 && Times[order] == Makespan);

    public void Read(Node[] nodes)
    {
        var figures = default(Figures);
        Makespan = 0;
        for (var number = 0; number < Lasts.Length; number++)
        {
            var order = shop.Orders[number];
            var last = order.Last[0];
            for (var other = 1; other < order.Last.Length; other++)
                last = nodes[order.Last[other]].End > nodes[last].End ? order.Last[other] : last;
            var (time, delay) = (nodes[last].End, Branchless.Max(0, nodes[last].End - dues[number]));
            (Lasts[number], Times[number], Makespan) = (last, time, Branchless.Max(Makespan, time));
            figures[(int)Measure.Tardiness] += order.Weight * delay;
            figures[(int)Measure.LateJobs] += order.Weight * (-delay >>> 31);
            figures[(int)Measure.FlowTime] += order.Weight * (time - order.Release);
        }

        figures[(int)Measure.Makespan] = Makespan;
        Objective = shop.Goal.Value(figures);
    }

    /// <summary>
    /// By how much the objective would change if the longest paths through some operations changed. An order whose
    /// critical path avoids them cannot get sooner.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Change(Vector<int>[] before, Vector<int>[] after)
    {
        var (sum, latest) = (Vector<float>.Zero, Vector<int>.Zero);
        for (var v = 0; v < before.Length; v++)
        {
            var at = v * Vector<int>.Count;
            var (was, due) = (Vector.LoadUnsafe(ref Times.At(at)), Vector.LoadUnsafe(ref dues.At(at)));
            var now = Vector.Max(after.At(v), Vector.AndNot(was, Vector.GreaterThanOrEqual(before.At(v), was)));
            var change = (perLateness * Vector.ConvertToSingle(Vector.Max(now, due) - Vector.Max(was, due)))
                + (perFlowTime * Vector.ConvertToSingle(now - was))
                + (perLateJob * Vector.ConvertToSingle(Vector.GreaterThan(was, due) - Vector.GreaterThan(now, due)));
            (sum, latest) = (sum + (change * Vector.LoadUnsafe(ref weights.At(at))), Vector.Max(latest, now));
        }

        return Vector.Sum(sum) + (perMakespan > 0 ? perMakespan * (Latest(latest) - Makespan) : 0);
    }

    private static int Latest(Vector<int> times)
    {
        var latest = 0;
        for (var lane = 0; lane < Vector<int>.Count; lane++)
            latest = Branchless.Max(latest, times[lane]);
        return latest;
    }
}
