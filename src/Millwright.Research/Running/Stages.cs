using Millwright.Compiled;

namespace Millwright.Research.Running;

/// <summary>A shop seen as stages of parallel machines that every job passes in the same order.</summary>
internal sealed class Stages
{
    private readonly Shop shop;
    private readonly Way[][] ways;

    public Stages(Shop shop)
    {
        (this.shop, Jobs, Machines) = (shop, shop.Orders.Length, [.. shop.Orders[0].Route.Select(step => MachinesOf(shop, step))]);
        ways = [.. shop.Orders.SelectMany(order => order.Route).Select(step => shop.Steps[step].Ways.OrderBy(w => w.Machine).ToArray())];
    }

    public int Jobs { get; }

    public int Count => Machines.Length;

    /// <summary>The resources of each stage.</summary>
    public int[][] Machines { get; }

    public int Step(int job, int stage) => shop.Orders[job].Route[stage];

    /// <summary>The job's mode on each machine of the stage.</summary>
    public Way[] Ways(int job, int stage) => ways[(job * Machines.Length) + stage];

    public static string? Objection(Shop shop)
    {
        if (shop.Orders.Length == 0)
            return null;
        int[][] stages = [.. shop.Orders[0].Route.Select(step => MachinesOf(shop, step))];
        var first = shop.Problem.Jobs[0].Id;
        if (stages.SelectMany(machines => machines).CountBy(machine => machine).Any(pair => pair.Value > 1))
            return $"it is no flow shop, since job {first} lists a machine twice";
        foreach (var (order, job) in shop.Orders.Zip(shop.Problem.Jobs))
        {
            if (order.Route.Index().Skip(1)
                .Any(at => shop.Steps[at.Item].Predecessors is not [var one] || one != order.Route[at.Index - 1]))
                return $"it is no flow shop, since the route of job {job.Id} branches (after)";
            if (order.Route.Length != stages.Length || order.Route.Zip(stages).Any(p => !MachinesOf(shop, p.First).SequenceEqual(p.Second)))
                return $"it is no flow shop, since the route of job {job.Id} differs from that of job {first}";
        }
        return null;
    }

    private static int[] MachinesOf(Shop shop, int step) => [.. shop.Steps[step].Ways.Select(way => way.Machine).Order()];
}
