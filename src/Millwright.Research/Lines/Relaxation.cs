using System.Runtime.CompilerServices;
using Google.OrTools.LinearSolver;
using Millwright.Research.Operators;
using Millwright.Search;

namespace Millwright.Research.Lines;

/// <summary>
/// The paper's model with fractional assignments, solved by GLOP and read as chances. Places are grouped into bands on a long
/// line. The pairs of equation 9 say nothing once relaxed, so the loads and the starts that they imply stand in for them.
/// </summary>
internal sealed class Relaxation(LineDecoder decoder, int bands, double[][] chances)
{
    private const int MostAssignments = 3000;
    private const double ShareOfRun = 0.5;

    /// <summary>Null, with a note, if it is not solved in its share of the time.</summary>
    public static Relaxation? Solve(LineDecoder decoder)
    {
        try
        {
            var solved = SolveWithGlop(decoder);
            if (solved is null)
                decoder.Trial.Notes.Add("the linear relaxation was not solved in time, so the swarm started at random.");
            return solved;
        }
        catch (Exception error) when (Solving.NativeLibraries.WhyMissing(error) is { } cause)
        {
            throw new InputException(null, $"GLOP cannot be loaded ({cause}); use the algorithm pso-psa-1", "pso-psa-2");
        }
    }

    /// <summary>Draws each operation's machine and band with the relaxation's chances, or against them.</summary>
    public void Draw(double[] keys, Rng rng, bool against)
    {
        for (var at = 0; at < chances.Length; at++)
        {
            var (machine, band) = Math.DivRem(rng.Spin(against ? Array.ConvertAll(chances[at], x => 1 - x) : chances[at]), bands);
            var (stage, job) = Math.DivRem(at, decoder.Stages.Jobs);
            keys[decoder.Matrix.At(stage, job)] = 1 + machine + ((band + rng.Fraction()) / bands);
        }
    }

    // Apart, so that a missing assembly fails inside the guard above.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Relaxation? SolveWithGlop(LineDecoder decoder)
    {
        var (stages, limits) = (decoder.Stages, decoder.Trial.Limits);
        var bands = Math.Min(stages.Jobs, Math.Max(2, MostAssignments / stages.Jobs / stages.Machines.Sum(machines => machines.Length)));
        using var solver = Solver.CreateSolver("GLOP");
        var makespan = solver.MakeNumVar(0, double.PositiveInfinity, "");
        var budget = solver.MakeConstraint(double.NegativeInfinity, decoder.Trial.Shop.HoldingBudget);
        var (assignments, ends) = (new List<Variable[]>(), new Variable?[stages.Jobs]);
        bool IsLate() => limits.Cancellation.IsCancellationRequested || limits.Elapsed >= ShareOfRun * limits.Seconds;
        for (var stage = 0; stage < stages.Count; stage++)
        {
            var rows = new StageRows(solver, decoder, stage, bands, makespan);
            for (var job = 0; job < stages.Jobs; job++)
            {
                if (IsLate())
                    return null;
                assignments.Add(rows.Add(job, ref ends[job], budget));
            }
        }
        foreach (var end in ends)
            Row(solver, 0, double.PositiveInfinity, (makespan, 1), (end!, -1));
        solver.Objective().SetCoefficient(makespan, 1);
        solver.Objective().SetMinimization();
        if (double.IsFinite(limits.Seconds))
            solver.SetTimeLimit((long)Math.Max(1, 1000 * ((ShareOfRun * limits.Seconds) - limits.Elapsed)));
        using var interrupt = limits.Cancellation.Register(() => solver.InterruptSolve());
        return solver.Solve() != Solver.ResultStatus.OPTIMAL ? null
            : new Relaxation(decoder, bands,
                [.. assignments.Select(row => Array.ConvertAll(row, x => Math.Clamp(x.SolutionValue(), 0, 1)))]);
    }

    private static Constraint Row(Solver solver, double least, double most, params ReadOnlySpan<(Variable Variable, double Factor)> terms)
    {
        var row = solver.MakeConstraint(least, most);
        foreach (var (variable, factor) in terms)
            row.SetCoefficient(variable, factor);
        return row;
    }

    private sealed class StageRows(Solver solver, LineDecoder decoder, int stage, int bands, Variable makespan)
    {
        private readonly Running.Stages stages = decoder.Stages;
        private readonly double span = Enumerable.Range(0, decoder.Stages.Jobs)
            .Sum(job => decoder.Stages.Ways(job, stage).Average(w => w.Run))
            / decoder.Stages.Machines[stage].Length;

        // Equation 6, for each band.
        private readonly Constraint[] places =
            [.. Enumerable.Repeat(decoder.Stages.Jobs / (double)bands, bands).Select(jobs => solver.MakeConstraint(jobs, jobs))];

        private readonly Constraint[] loads =
            [.. decoder.Stages.Machines[stage].Select(_ => Row(solver, 0, double.PositiveInfinity, (makespan, 1)))];

        public Variable[] Add(int job, ref Variable? lastEnd, Constraint budget)
        {
            const double Any = double.PositiveInfinity;
            var (start, end, ways) = (solver.MakeNumVar(0, Any, ""), solver.MakeNumVar(0, Any, ""), stages.Ways(job, stage));
            // Equations 5 and 7, and a start no earlier than the band's.
            var (once, lasts, inBand) = (Row(solver, 1, 1), Row(solver, 0, 0, (end, 1), (start, -1)), Row(solver, 0, Any, (start, 1)));
            if (lastEnd is not null)
            {
                // Equations 10 and 11.
                var wait = solver.MakeNumVar(0, Any, "");
                Row(solver, 0, 0, (start, 1), (lastEnd, -1), (wait, -1));
                budget.SetCoefficient(wait, decoder.Trial.Shop.Steps[stages.Step(job, stage)].HoldingCost);
            }
            lastEnd = end;
            var assignments = new Variable[ways.Length * bands];
            for (var at = 0; at < assignments.Length; at++)
            {
                var ((machine, band), x) = (Math.DivRem(at, bands), assignments[at] = solver.MakeNumVar(0, 1, ""));
                once.SetCoefficient(x, 1);
                places[band].SetCoefficient(x, 1);
                lasts.SetCoefficient(x, -ways[machine].Run);
                loads[machine].SetCoefficient(x, -ways[machine].Run);
                inBand.SetCoefficient(x, -span * band / bands);
            }
            return assignments;
        }
    }
}
