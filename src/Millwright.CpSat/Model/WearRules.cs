using Google.OrTools.Sat;
using Millwright.Compiled;

namespace Millwright.CpSat.Model;

/// <summary>Ages along each wearing resource, with a service that may be done in front of every operation.</summary>
internal static class WearRules
{
    public static void Add(ShopModel model)
    {
        foreach (var (number, station) in model.Shop.Stations.Index())
        {
            if (station.Wear is { } wear)
                AddAges(model, number, wear);
        }
    }

    private static void AddAges(ShopModel model, int station, WearCurve wear)
    {
        var operations = model.Visitors[station].FindAll(activity => activity.IsOperation);
        var oldest = Math.Max(wear.InitialAge,
            wear.Limit + (operations.SelectMany(o => o.Options).Max(option => (long?)wear.Usage(option.Way)) ?? 0));
        var ages = operations.ConvertAll(_ => (Found: model.Number(0, oldest), Left: model.Number(0, oldest)));
        foreach (var (operation, (found, left)) in operations.Zip(ages))
        {
            var (service, holds) = (model.Services[(station, operation.Step)], operation.Holds[station]);
            var usage =
                LinearExpr.WeightedSum(operation.Options.Select(o => o.On.AsExpr()), operation.Options.Select(o => wear.Usage(o.Way)));
            model.Cp.AddImplication(service.Present, holds);
            model.Lanes.Precede(service, operation, service.Present);
            model.Require(left == usage, service.Present);
            model.Require(left == found + usage, holds, service.Present.Not());
            model.Require(found < wear.Limit, holds, service.Present.Not());
            model.Require(found + left == 0, holds.Not());
            if (wear.Strict)
                model.Require(left <= wear.Limit);
            AddServiceTime(model, wear, found, oldest, service);
        }

        foreach (var (from, to, on) in model.Lanes.Row(operations.ConvertAll(operation => (operation, operation.Holds[station]))))
        {
            model.Require(from < 0 ? ages[to].Found == wear.InitialAge : ages[to].Found == ages[from].Left, on);
            var service = model.Services[(station, operations[to].Step)];
            if (from >= 0)
                model.Lanes.Precede(operations[from], service, on, service.Present);
        }
    }

    // One straight piece of the curve holds, rounded up.
    private static void AddServiceTime(ShopModel model, WearCurve wear, IntVar age, long oldest, Activity service)
    {
        ServicePoint[] points =
            [wear.Points[0] with { Age = -1 }, .. wear.Points, new(Math.Max(oldest, wear.Points[^1].Age) + 1, wear.Points[^1].Time)];
        var pieces = new List<ILiteral> { service.Present.Not() };
        model.Require(service.ServiceTime! == wear.ShortestService, service.Present.Not());
        foreach (var (low, high) in points.Zip(points.Skip(1)))
        {
            var (piece, rise) = (model.Flag(), high.Time - low.Time);
            var width = rise == 0 ? 1 : high.Age - low.Age;
            pieces.Add(piece);
            model.Cp.AddLinearConstraint(age, low.Age + 1, high.Age).OnlyEnforceIf(piece);
            model.Cp.AddLinearConstraint((width * (service.ServiceTime! - low.Time)) - (rise * (age - low.Age)), 0, width - 1)
                .OnlyEnforceIf(piece);
        }

        model.Cp.AddExactlyOne(pieces);
    }
}
