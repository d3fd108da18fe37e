namespace Millwright.Search.Moves;

/// <summary>Adds, drops or moves a service, or chooses a resource's services anew.</summary>
internal sealed class ChangeService(Workbench bench) : Move(bench)
{
    private readonly Relocate relocate = new(bench, isFar: false);

    public override bool Try()
    {
        var step = Bench.Focus.DrawOperation();
        var held = Lanes.Held(step);
        var station = held[Rng.Below(held.Length)];
        if (Shop.Stations[station].Wear is null)
            return false;
        var (kind, service) = (Rng.Below(8), NearestService(step, station, Rng.Chance(0.5)));
        if (kind == 0)
        {
            Table.Services.Replan(station, Positions[step]);
            return true;
        }

        if (service != Lanes.None && kind >= 5)
            return relocate.Try(service);
        var isThere = service != Lanes.None && Lanes.LinkOn(step, station).Previous == service;
        if (service != Lanes.None && (kind >= 2 || isThere))
            Table.Remove(service);
        if (!isThere && (kind != 2 || service == Lanes.None))
            Table.Services.Request(station, step);
        return true;
    }

    private int NearestService(int step, int station, bool later)
    {
        do
            step = later ? Lanes.LinkOn(step, station).Next : Lanes.LinkOn(step, station).Previous;
        while (step != Lanes.None && (step < Shop.FirstService || Lanes.Machine(step) != station));
        return step;
    }
}
