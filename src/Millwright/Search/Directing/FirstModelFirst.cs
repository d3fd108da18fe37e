using Millwright.Compiled;
using Millwright.Search.Annealing;
using Millwright.Search.Relaxing;
using Millwright.Search.Teamwork;

namespace Millwright.Search.Directing;

/// <summary>
/// Searches a shop without its plant rules, by the methods that suit it then, and lays each plan out with them. Where the rules
/// weigh lightly, that is most of the run. Where they are the heart of the shop, it gives the general search a plan to start from.
/// </summary>
internal sealed class FirstModelFirst
{
    // The rules weigh lightly up to this share of the cost of a dispatched plan. A sum of late orders swings more than a makespan.
    private const double LightLossOfMakespan = 0.08;
    private const double LightLossOfSum = 0.15;

    // A plan that loses this many times as much has nothing to do with the shop without them, if it goes by the makespan or its
    // work may not queue up.
    private const double HopelessFactor = 3;

    // Shares of the run.
    private const double LightShare = 0.85;
    private const double LeastShare = 0.15;
    private const double MostShare = 0.8;

    // The general search makes little headway in a large shop under heavy rules. At this size, it would get none of the run.
    private const double OperationsForAll = 1500;

    private readonly Shop shop;
    private readonly Lazy<Stint?> stint;

    /// <param name="shop">The real shop.</param>
    /// <param name="team">Its team.</param>
    /// <param name="methodsFor">Chooses the methods for the shop without its plant rules.</param>
    public FirstModelFirst(Shop shop, Team team, Func<Shop, Team, Action<Worker>> methodsFor)
    {
        this.shop = shop;
        stint = new(() => Begin(team, methodsFor));
    }

    private double LightLoss => shop.Traits.RacesMakespan ? LightLossOfMakespan : LightLossOfSum;

    public void Run(Worker worker)
    {
        if (stint.Value is not var (side, method, isLight))
            return;
        var share = isLight ? LightShare : Math.Clamp(side.Shop.OperationCount / OperationsForAll, LeastShare, MostShare);
        if (worker.Progress >= share)
            return;
        var (_, repaired) = side.Run(worker, share, method);
        if (isLight)
            new Annealer(shop, worker).Polish(repaired, Math.Min(1, worker.Progress + (1 - share)));
    }

    // Deliveries that hardly bind are better left to the layout than shared out in advance.
    private Stint? Begin(Team team, Func<Shop, Team, Action<Worker>> methodsFor)
    {
        var guide = team.Copy();
        var (simple, loss) = FirstModelShop.Of(shop, guide, sharesDeliveries: false).WithBlindLoss();
        if (loss > LightLoss && shop.Supplies.Length > 0)
            (simple, loss) = FirstModelShop.Of(shop, guide, sharesDeliveries: true).WithBlindLoss();
        if ((shop.Traits.RacesMakespan || shop.Traits.IsTightlyTied) && loss > HopelessFactor * LightLoss)
            return null;
        var side = new SideSearch(simple, team, guide);
        side.Team.Offer(simple.Dispatched);
        return new Stint(side, methodsFor(side.Shop, side.Team), loss <= LightLoss);
    }

    private sealed record Stint(SideSearch Side, Action<Worker> Method, bool IsLight);
}
