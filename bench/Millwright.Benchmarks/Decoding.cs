using System.Runtime.Intrinsics;
using BenchmarkDotNet.Attributes;
using Millwright.Compiled;
using Millwright.Search;
using Millwright.Search.Stages;
using Millwright.Tests;

namespace Millwright.Benchmarks;

/// <summary>The time to decode one ordering of 100 orders through 10 stages of 5 machines, by the width of the lanes.</summary>
[MemoryDiagnoser]
public class Decoding
{
    private static readonly FlowTable Table =
        new(Line.Of(ShopCompiler.Compile(Generated.FlowShop(100, [5, 5, 5, 5, 5, 5, 5, 5, 5, 5], seed: 1)))!, backwards: false);

    private readonly int[] ordering = [.. Enumerable.Range(0, 100)];
    private readonly FlowDecoder scalar = new FlowDecoder<int, OneLane>(Table);
    private readonly FlowDecoder narrow = new FlowDecoder<Vector128<int>, Lanes128>(Table);
    private readonly FlowDecoder widest = FlowDecoder.For(Table);

    /// <summary>One ordering at a time.</summary>
    [Benchmark(Baseline = true, OperationsPerInvoke = 16)]
    public void Scalar() => Sixteen(scalar);

    /// <summary>Four at a time, as on Arm.</summary>
    [Benchmark(OperationsPerInvoke = 16)]
    public void Bits128() => Sixteen(narrow);

    /// <summary>As many as this processor's widest registers hold.</summary>
    [Benchmark(OperationsPerInvoke = 16)]
    public void Widest() => Sixteen(widest);

    private void Sixteen(FlowDecoder decoder)
    {
        for (var done = 0; done < 16; done += decoder.Lanes)
        {
            decoder.Spread(ordering);
            decoder.Decode(ordering.Length);
        }
    }
}
