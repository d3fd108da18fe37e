using Millwright.Texts;

namespace Millwright.Formats.Json;

// Events, in a file of their own or in a problem's history.
internal sealed partial class ProblemWriter
{
    public static ReadOnlyMemory<byte> EventsOf(IReadOnlyList<ShopEvent> events, Clock? clock)
    {
        using var writer = new ProblemWriter();
        writer.Begin("millwright-events/1");
        writer.WriteClock(clock);
        writer.Rows("events", events, writer.WriteEvent);
        return writer.End();
    }

    private void WriteEvent(ShopEvent given)
    {
        Text("kind", Words<EventKind>.Of(given.Kind));
        Text("job", given.Job);
        Text("operation", given.Operation);
        Number("lot", given.Lot);
        Text("resource", given.Resource);
        Text("calendar", given.Calendar);
        Text("task", given.Task);
        Text("rule", given.Rule);
        Text("like", given.Like);
        Instant("at", given.At);
        Instant("until", given.Until);
        Number("quantity", given.Quantity);
        Number("age", given.Age);
        Text("then", given.Then is { } then ? Words<Interruption>.Of(then) : null);
        Text("moveTo", given.MoveTo);
        Number("duration", given.Duration);
        Instant("release", given.Release);
        Instant("due", given.Due);
        Instant("deadline", given.Deadline);
        Number("weight", given.Weight);
        Part("shift", given.Shift, WriteShift);
        Part("order", given.Order, WriteJob);
        if (given.Needs is { } crew)
            Groups("needs", crew);
    }
}
