using Millwright.Search;

namespace Millwright.Research.Generators;

/// <summary>
/// A flow shop after Carlier and Néron, with times of 3 to 15. Each stage then gets one stop of 5 to 20, on a machine and at a
/// time at which it works in a plan without stops.
/// </summary>
internal static class StopsRecipe
{
    private const int BaselineEvaluations = 20_000;

    public static Problem Make(int jobs, int stages, char layout, Rng rng)
    {
        int Width(int stage) => (layout, IsMiddle: stage == (stages - 1) / 2) switch
        {
            ('a', true) => 1,
            ('b', _) when stage == 0 => 1,
            ('c', true) => 2,
            _ => 3,
        };
        IEnumerable<string> Machines(int stage) => Enumerable.Range(1, Width(stage)).Select(m => $"S{stage + 1}M{m}");
        Operation Pass(int stage, long time) =>
            new($"{stage + 1}") { Modes = [.. Machines(stage).Select(id => new Mode(id) { Duration = time })] };
        var shop = new Problem
        {
            Resources = [.. Enumerable.Range(0, stages).SelectMany(Machines).Select(id => new Resource(id))],
            Jobs = [.. Enumerable.Range(1, jobs).Select(j =>
                new Job($"J{j}") { Operations = [.. Enumerable.Range(0, stages).Select(stage => Pass(stage, rng.Between(3, 15)))] })],
        };
        var evaluations = Math.Min(BaselineEvaluations, 20_000_000 / (jobs * stages));
        var baseline = PublishedSolver.Named("pso-ils").Solve(shop, new() { Iterations = evaluations }).Schedule!;
        var stops = baseline.Operations.GroupBy(entry => entry.Operation).Select(stage => rng.Pick([.. stage])).ToDictionary(
            hit => hit.Machine,
            hit => rng.Between(hit.Start, hit.End - 1) is var start ? new TimeRange(start, start + rng.Between(5, 20)) : default);
        return shop with
        {
            Resources = [.. shop.Resources.Select(r => stops.TryGetValue(r.Id, out var stop) ? r with { Downtime = [stop] } : r)],
        };
    }
}
