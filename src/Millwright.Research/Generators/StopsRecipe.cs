using Millwright.Search;

namespace Millwright.Research.Generators;

/// <summary>A flow shop after Carlier and Néron, with times of 3 to 15, and then a stop in each stage.</summary>
internal static class StopsRecipe
{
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
        return AddedStops.Usual.To(shop, rng);
    }
}
