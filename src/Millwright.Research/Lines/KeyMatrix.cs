using Millwright.Research.Operators;
using Millwright.Research.Running;
using Millwright.Search;

namespace Millwright.Research.Lines;

/// <summary>
/// The paper's two matrices in one vector, each with a row for each stage. In the first, the whole part of a job's key is its
/// machine, from 1, and the fraction its turn. The second holds each machine's count of stops.
/// </summary>
internal sealed class KeyMatrix
{
    private readonly Stages stages;
    private readonly int[] mostStops;

    public KeyMatrix(Stages stages, Func<int, int, int> mostStopsOf)
    {
        (this.stages, Width) = (stages, stages.Machines.Max(machines => machines.Length));
        mostStops = [.. stages.Machines.SelectMany((machines, s) =>
            Enumerable.Range(0, Width).Select(m => m < machines.Length ? mostStopsOf(s, m) : 1))];
        Space = new KeySpace([
            .. stages.Machines.SelectMany(machines => Enumerable.Repeat((1.0, machines.Length + 1.0), stages.Jobs)),
            .. mostStops.Select(most => (1.0, most + 1.0))]);
    }

    public KeySpace Space { get; }

    /// <summary>The most machines in a stage.</summary>
    public int Width { get; }

    private int SecondPart => stages.Count * stages.Jobs;

    public int At(int stage, int job) => (stage * stages.Jobs) + job;

    public int Machine(double[] keys, int stage, int job) => KeySpace.Choice(keys[At(stage, job)] - 1, stages.Machines[stage].Length);

    public int Stops(double[] keys, int stage, int machine) =>
        1 + KeySpace.Choice(keys[SecondPart + (stage * Width) + machine] - 1, mostStops[(stage * Width) + machine]);

    /// <summary>Where a machine's key for its stops lies in its range, from 0 to 1.</summary>
    public double StopsShare(double[] keys, int stage, int machine) =>
        Fraction((keys[SecondPart + (stage * Width) + machine] - 1) / mostStops[(stage * Width) + machine]);

    /// <summary>The fraction of a job's key. On a machine, the smaller goes first.</summary>
    public double Turn(double[] keys, int stage, int job) => Fraction(keys[At(stage, job)]);

    /// <summary>The jobs of a stage by their fractions.</summary>
    public void Turns(double[] keys, int stage, Span<int> jobs, Span<double> scratch)
    {
        for (var job = 0; job < jobs.Length; job++)
        {
            scratch[job] = Turn(keys, stage, job);
            jobs[job] = job;
        }
        scratch.Sort(jobs);
    }

    /// <summary>Swapping type 1: one column of each matrix, upside down.</summary>
    public void ReverseColumn(double[] keys, int job, int machine)
    {
        for (int top = 0, bottom = stages.Count - 1; top < bottom; top++, bottom--)
        {
            Permutations.Swap<double>(keys, At(top, job), At(bottom, job));
            Permutations.Swap<double>(keys, SecondPart + (top * Width) + machine, SecondPart + (bottom * Width) + machine);
        }
    }

    /// <summary>Swapping type 2: two rows of each matrix change places.</summary>
    public void SwapRows(double[] keys, int one, int other)
    {
        for (var job = 0; job < stages.Jobs; job++)
            Permutations.Swap<double>(keys, At(one, job), At(other, job));
        for (var machine = 0; machine < Width; machine++)
            Permutations.Swap<double>(keys, SecondPart + (one * Width) + machine, SecondPart + (other * Width) + machine);
    }

    /// <summary>Two jobs trade keys in one stage, and one key anywhere is drawn anew.</summary>
    public void DoubleChange(double[] keys, Rng rng)
    {
        var (stage, (one, other), any) = (rng.Below(stages.Count), rng.Pair(stages.Jobs), rng.Below(keys.Length));
        Permutations.Swap<double>(keys, At(stage, one), At(stage, other));
        keys[any] = Space.Draw(any, rng);
    }

    /// <summary>In each matrix, the columns before a cut come from the first parent and the rest from the second.</summary>
    public void Cross(double[] first, double[] second, double[] child, int jobCut, int machineCut)
    {
        second.CopyTo(child, 0);
        for (var stage = 0; stage < stages.Count; stage++)
        {
            Array.Copy(first, At(stage, 0), child, At(stage, 0), jobCut);
            Array.Copy(first, SecondPart + (stage * Width), child, SecondPart + (stage * Width), machineCut);
        }
    }

    private static double Fraction(double key) => key - Math.Floor(key);
}
