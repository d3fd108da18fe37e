using Millwright.Compiled;

namespace Millwright.Search.Annealing;

/// <summary>
/// Sets the temperature of a round from what moves are seen to cost. An estimate from the shop alone is far off where a target
/// is met, a weight is tiny, or changeovers dwarf the runs. The figures here did best over shops with and without routes.
/// </summary>
internal sealed class Thermostat(Shop shop, Walker walker)
{
    // Fewer rises than the least say nothing of their spread.
    private const int Samples = 96;
    private const int LeastSamples = 12;

    // The estimate: a makespan moves by parts of a run, and a sum over orders by about what one order costs, up to some runs.
    private const double RunsOfMakespan = 0.2;
    private const double MostRunsOfSum = 5;

    // A shop of few orders finds its shape at less heat, and has more use for time in the cool.
    private const int FewOrders = 150;
    private const double HeatOfFewOrders = 0.45;

    // Full heat accepts small rises often, and the median rise now and then at most. The end of a round accepts no small rise.
    private const double SmallRise = 0.1;
    private const double LeastHeatInSmallRises = 0.2;
    private const double ColdInSmallRises = 0.25;
    private const double LeastCooling = 100;
    private const double CoolingOfMakespan = 25;
    private const double MostCooling = 1e6;

    // A round can reach plans whose costs are of another scale, so it looks again so many times.
    private const int Looks = 3;

    private readonly double[] rises = new double[Samples];
    private double full;
    private double cold;
    private int looks;
    private (double Share, double Temperature) from;

    /// <summary>Begins a round at a share of the full heat, which it returns, with the walker on a good plan.</summary>
    public double Begin(double heat, double objective)
    {
        var (run, orders) = (shop.Traits.Slope * shop.Traits.TypicalRun, shop.Orders.Length);
        var perOrder = Math.Max(0, objective - shop.Traits.Unavoidable) / Math.Max(1, orders);
        full = shop.Traits.RacesMakespan
            ? RunsOfMakespan * run
            : Math.Min(perOrder, MostRunsOfSum * run) * (orders <= FewOrders ? HeatOfFewOrders : 1);
        var seen = walker.SampleRises(rises);
        full = seen.Length >= LeastSamples
            ? Math.Clamp(full, LeastHeatInSmallRises * Small(seen), seen[seen.Length / 2])
            : Math.Max(full, run / LeastCooling);
        (looks, from) = (1, (0, heat * full));
        Aim(seen);
        return heat * full;
    }

    /// <summary>The temperature once a share of the round is over.</summary>
    public double At(double share)
    {
        var temperature = from.Temperature * Math.Pow(cold / from.Temperature, (share - from.Share) / (1 - from.Share));
        if (share * Looks >= looks)
        {
            (looks, from) = (looks + 1, (share, temperature));
            Aim(walker.SampleRises(rises));
        }

        return temperature;
    }

    private static double Small(Span<double> seen) => seen[(int)(SmallRise * seen.Length)];

    private void Aim(Span<double> seen)
    {
        var lowest = seen.Length >= LeastSamples ? ColdInSmallRises * Small(seen) : double.MaxValue;
        var highest = full / (shop.Traits.RacesMakespan ? CoolingOfMakespan : LeastCooling);
        cold = Math.Min(from.Temperature, Math.Clamp(lowest, full / MostCooling, highest));
    }
}
