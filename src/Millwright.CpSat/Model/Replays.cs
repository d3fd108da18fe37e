namespace Millwright.CpSat.Model;

/// <summary>The plan's replay in each scenario. Lower limits are enough, since no measure gains from a later replay.</summary>
internal static class Replays
{
    public static List<Timeline> Add(ShopModel model) => [.. model.Shop.Chances.Select((_, scenario) => AddScenario(model, scenario))];

    private static Timeline AddScenario(ShopModel model, int scenario)
    {
        var replay = new Timeline(model, scenario);
        replay.AddPrecedences();
        replay.AddUnbrokenWork();
        foreach (var activity in model.Activities)
            model.Require(replay[activity].Begin >= activity.Planned.Begin);
        for (var station = 0; station < model.Visitors.Length; station++)
        {
            foreach (var ((from, to), on) in model.Lanes.Whole(station).Where(arc => arc.Key.From is not null))
                model.Require(replay[from!].End <= replay[to].Begin, on);
        }

        return replay;
    }
}
