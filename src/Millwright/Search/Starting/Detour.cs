using Millwright.Compiled;
using Millwright.Search.Timing;

namespace Millwright.Search.Starting;

/// <summary>
/// Mends a plan whose steps are held to their old times. Pushing everything right lets one delay run through the whole shop, so
/// the first order that cannot keep its time goes to the end instead, from where the search soon fits it back in.
/// </summary>
internal static class Detour
{
    private const int MostStepsTimed = 100_000;

    public static void Fill(Timetable table, Plan old, Plan plan)
    {
        var (shop, isDisplaced) = (table.Shop, new bool[table.Shop.Steps.Length + 1]);
        old.Intervals.CopyTo(plan.Intervals, 0);
        for (var timed = 0; timed < MostStepsTimed; timed += shop.OperationCount)
        {
            plan.Clear();
            foreach (var last in (ReadOnlySpan<bool>)[false, true])
            {
                for (var i = 0; i < old.Entries.Length; i++)
                {
                    if (isDisplaced[old.Entries[i].Step] == last)
                        plan.Add(old.Entries[i].Step, old.Entries[i].Way, old.Held(i), old.Entries[i].NotBefore);
                }
            }

            table.Load(plan);
            if (FirstDelayed(table, old, isDisplaced) is not { } delayed)
                break;
            Displace(shop, delayed, isDisplaced);
        }

        table.Save(plan);
    }

    private static int? FirstDelayed(Timetable table, Plan old, bool[] isDisplaced)
    {
        foreach (ref readonly var entry in old.Entries)
        {
            if (entry.Step < table.Shop.OperationCount && !isDisplaced[entry.Step]
                && table.Times[entry.Step].End > entry.End + (table.Shop.Traits.TypicalRun / 8))
                return entry.Step;
        }

        return null;
    }

    private static void Displace(Shop shop, int first, bool[] isDisplaced)
    {
        isDisplaced[first] = true;
        foreach (var step in shop.Flow)
            isDisplaced[step] |= Array.Exists(shop.Steps[step].Predecessors, before => isDisplaced[before]);
    }
}
