using Millwright.Compiled;

namespace Millwright.Search.Booking;

/// <summary>The slots of a calendar whose middle is working time.</summary>
internal sealed class OpenSlots
{
    public OpenSlots(Hours hours, long slot, int horizon)
    {
        var slots = new List<int>();
        Before = new int[horizon + 1];
        for (var (at, open, until) = (0, 0L, 0L); at < horizon; at++)
        {
            var middle = (at * slot) + (slot / 2);
            if (middle >= until)
                open = hours.Open(middle, out _, out until);
            if (middle >= open)
                slots.Add(at);
            Before[at + 1] = slots.Count;
        }

        (Slots, Unbroken) = ([.. slots], new int[slots.Count]);
        for (var at = Slots.Length - 1; at >= 0; at--)
            Unbroken[at] = at + 1 < Slots.Length && Slots[at + 1] == Slots[at] + 1 ? Unbroken[at + 1] + 1 : 1;
    }

    public int[] Slots { get; }

    /// <summary>For each of <see cref="Slots"/>, how many there are from it to the next break.</summary>
    public int[] Unbroken { get; }

    /// <summary>How many open slots come before each slot of the horizon.</summary>
    public int[] Before { get; }
}
