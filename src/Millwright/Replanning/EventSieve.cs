using System.Globalization;

namespace Millwright.Replanning;

/// <summary>
/// Parts the events that a replan can take from those that it would refuse or ignore. Events that wait for a replan may
/// stop applying as time passes or the plant is edited, and one of those must not hold up the others.
/// </summary>
internal sealed class EventSieve
{
    private const string Repeated = "the same event has been entered before; if this one is news, give it another time";

    private readonly Footing footing;
    private readonly ReplanOptions options;
    private readonly List<InputFault>[] faults;

    /// <exception cref="InputException">The plan cannot be brought up to date even without events.</exception>
    public EventSieve(Footing footing, ReplanOptions options)
    {
        this.footing = footing;
        this.options = options;
        faults = [.. options.Events.Select(_ => new List<InputFault>())];
        Outcome? outcome;
        do
        {
            outcome = Sift();
        }
        while (outcome is null);
        Result = outcome;
    }

    /// <summary>What comes of the events that apply.</summary>
    public Outcome Result { get; }

    /// <summary>Why an event does not apply; empty if it does. The place of each fault is a field of the event.</summary>
    public IReadOnlyList<InputFault> FaultsOf(int index) => faults[index];

    // The event's index stands in for a file, so that every fault leads back to its event.
    private ShopEvent Marked(int index) => options.Events[index] with
    {
        Source = new((field, cause) => (index.ToString(CultureInfo.InvariantCulture), field, cause)),
    };

    private (Logbook Book, Problem Updated, IReadOnlyList<ExportFinding>) Enter(IEnumerable<int> indexes) =>
        Situation.Enter(footing, options with { Events = [.. indexes.Select(Marked)] });

    /// <summary>Null if it has had to leave out further events.</summary>
    private Outcome? Sift()
    {
        int[] left = [.. Enumerable.Range(0, faults.Length).Where(index => faults[index].Count == 0)];
        try
        {
            var (book, updated, _) = Enter(left);
            foreach (var repeat in book.Repeats)
                Blame(EventRules.Fault(repeat, repeat.At is null ? "" : "at", Repeated));
            return book.Repeats.Count == 0 ? new Outcome(updated, book.Notes, book.Warnings) : null;
        }
        catch (InputException error) when (left.Length > 0)
        {
            var isBlamed = false;
            foreach (var fault in error.Faults)
                isBlamed |= Blame(fault);
            if (!isBlamed)
                BlameFirstToFail(left, error);
            return null;
        }
    }

    private bool Blame(InputFault fault)
    {
        if (!int.TryParse(fault.File, CultureInfo.InvariantCulture, out var index))
            return false;
        faults[index].Add(fault with { File = null });
        return true;
    }

    // A fault of the updated problem names no event, so it is put down to the one with which it first appears.
    private void BlameFirstToFail(int[] left, InputException error)
    {
        Enter([]);
        var sound = 0;
        var faulty = left.Length;
        while (faulty - sound > 1)
        {
            var middle = (sound + faulty) / 2;
            try
            {
                Enter(left[..middle]);
                sound = middle;
            }
            catch (InputException earlier)
            {
                faulty = middle;
                error = earlier;
            }
        }

        var culprit = left[faulty - 1];
        faults[culprit].AddRange(error.Faults.Select(fault => AtItsField(fault, options.Events[culprit])));
    }

    // The path of such a fault may end in a field that the event has set, such as an order's quantity.
    private static InputFault AtItsField(InputFault fault, ShopEvent given)
    {
        var field = fault.Place[(fault.Place.LastIndexOf('.') + 1)..];
        return given.Given().Any(pair => pair.Field == field)
            ? new InputFault { Place = field, Cause = fault.Cause }
            : new InputFault { Cause = (fault with { File = null }).ToString() };
    }

    /// <summary>The problem with the events applied, and what a replan would say of them.</summary>
    internal sealed record Outcome(Problem Updated, IReadOnlyList<string> Notes, IReadOnlyList<string> Warnings);
}
