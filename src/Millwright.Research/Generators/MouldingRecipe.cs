using Millwright.Search;

namespace Millwright.Research.Generators;

/// <summary>Batches of 2 to 6 on moulds that take 30 to 55 a unit. The paper prints neither the service curves nor the fit.</summary>
internal static class MouldingRecipe
{
    private const double ShareOfPressesFitted = 0.6;

    private static readonly Wear Press = new() { Limit = 600, Service = [new(180, 150), new(420, 235), new(600, 360), new(700, 720)] };
    private static readonly Wear Mould = new() { Limit = 400, Service = [new(120, 150), new(280, 235), new(400, 360), new(500, 720)] };

    public static Problem Make(int jobs, int presses, int moulds, Rng rng)
    {
        var fitted = Math.Min(presses, Math.Max(2, (int)Math.Round(ShareOfPressesFitted * presses)));
        var operations = Enumerable.Range(1, Math.Min(jobs, moulds)).Select(mould =>
        {
            var cycle = rng.Between(30, 55);
            var fits = Operators.Permutations.Random(presses, rng)[..fitted].Order();
            return new Operation(
                "1")
            { Needs = [[$"T{mould}"]], Modes = [.. fits.Select(p => new Mode($"P{p + 1}") { CycleTime = cycle })] };
        }).ToList();
        return new Problem
        {
            Resources =
            [
                .. Enumerable.Range(1, presses).Select(p => new Resource($"P{p}") { Wear = Press }),
                .. Enumerable.Range(1, moulds).Select(m => new Resource($"T{m}") { Kind = ResourceKind.Tool, Wear = Mould }),
            ],
            Jobs = [.. Enumerable.Range(0, jobs).Select(j =>
                new Job($"J{j + 1}") { Quantity = rng.Between(2, 6), Operations = [operations[j % moulds]] })],
        };
    }
}
