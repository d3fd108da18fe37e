using System.Text.Json;
using Millwright.Formats.Json;
using Millwright.Server.Api;

namespace Millwright.Server.Today;

/// <summary>Events to enter, all or none.</summary>
internal sealed record NewEvents
{
    /// <summary>As in an events file. A report without its time took place now.</summary>
    [Shaped(Shape.Events)]
    public required JsonElement Events { get; init; }

    /// <summary>Whether a breakdown or a repair is still to come, and so is not to move now.</summary>
    public bool Ahead { get; init; }

    /// <summary>The id of a pending event that is withdrawn for these.</summary>
    public string? Replaces { get; init; }

    /// <summary>A fault whose place is a field of one of the events, with its place in the request.</summary>
    public static InputFault At(int index, InputFault fault) =>
        fault with { Place = $"events[{index}]{(fault.Place.Length == 0 ? "" : ".")}{fault.Place}" };

    /// <exception cref="InputException">There are none, or some cannot be read.</exception>
    public List<ShopEvent> Read(Clock? clock)
    {
        if (Events.ValueKind != JsonValueKind.Array || Events.GetArrayLength() == 0)
            throw new InputException(null, "must be a list of at least one event", "events");
        var events = new List<ShopEvent>();
        var faults = new List<InputFault>();
        foreach (var (index, given) in Events.EnumerateArray().Index())
        {
            try
            {
                events.Add(EventText.Read($"[{given.GetRawText()}]", clock));
            }
            catch (InputException error)
            {
                faults.AddRange(error.Faults.Select(fault => At(index, fault)));
            }
        }

        return faults.Count == 0 ? events : throw new InputException(faults);
    }
}
