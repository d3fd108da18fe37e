using Millwright.Search.Teamwork;

namespace Millwright.Search.Directing;

/// <summary>A method, and the share of the run at which it hands over.</summary>
internal sealed record Leg(double Until, Action<Worker, double> Method)
{
    /// <summary>One method after another, each going on from the team's best plan.</summary>
    public static Action<Worker> InTurn(Leg[] legs) => worker =>
    {
        foreach (var (until, method) in legs)
        {
            if (worker.Progress < until)
                method(worker, until);
        }
    };
}
