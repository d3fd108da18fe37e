namespace Millwright.Search.Moves;

/// <summary>Holds a step back or lets it go earlier, alone, with its order or with all that follows.</summary>
internal sealed class ChangeIdleTime(Workbench bench) : Move(bench)
{
    public override bool Try()
    {
        var kind = Rng.Below(16);
        var step = kind < 5 ? Bench.Focus.Root() : Rng.Below(Shop.OperationCount);
        if (step >= Shop.OperationCount)
        {
            Table.SetNotBefore(step, 0);
            return true;
        }

        var (order, begin) = (Shop.Orders[Shop.Steps[step].Order], Times[step].Begin);
        var length = Rng.Chance(0.5) ? Rng.Length(8 * Shop.Traits.TypicalRun) : Rng.Between(1, (long)Shop.Traits.TypicalRun);
        var completion = Table.Ledger.Completions[Shop.Steps[step].Order];
        switch (kind)
        {
            case > 12 when Shop.Anchors is { } anchors:
                Table.SetNotBefore(step, Math.Max(0, anchors.StartOf(step) - Times[step].Setup));
                return true;
            case < 3 or 5:
                return Advance(order.Route, length);
            case < 5 or 6:
                Bench.IdleTime.Release(Shop.Steps[step].Order);
                return true;
            case 7:
                Table.SetNotBefore(step, Math.Max(0, begin - length));
                return true;
            case 8 when order.EarlinessWeight > 0 && completion < order.Due:
                return Delay(order.Route, order.Due - completion);
            case 9 when Shop.Steps[step].Successors is [var successor, ..] && Times[successor].Wait > 0:
                Table.SetNotBefore(step, begin + Times[successor].Wait);
                return true;
            case 10 or 11:
                Table.SetNotBefore(step, begin + length);
                return true;
            case 12 when Rng.Below(Shop.OperationCount) < 32:
                return Advance(Table.Sequence.Steps.AsSpan(Positions[step]..Table.Sequence.Count), length);
            default:
                Table.SetNotBefore(order.Route[0], Times[order.Route[0]].Begin + length);
                return true;
        }
    }

    private bool Advance(ReadOnlySpan<int> steps, long length)
    {
        foreach (var step in steps)
            Table.SetNotBefore(step, Math.Max(0, Times[step].NotBefore - length));
        return !Table.Changed.IsEmpty;
    }

    private bool Delay(ReadOnlySpan<int> steps, long length)
    {
        foreach (var step in steps)
        {
            if (Bench.IdleTime.GainsByWaiting(step))
                Table.SetNotBefore(step, Times[step].Begin + length);
        }

        return true;
    }
}
