using Millwright.Analysis;
using Millwright.Replanning;
using Millwright.Server.Plants.Plans;
using Millwright.Server.Storage;

namespace Millwright.Server.Today;

/// <summary>A basis at one time with what is pending: which of that applies, and what comes of it.</summary>
internal sealed class Present
{
    private readonly Waiting[] pending;
    private readonly Lazy<Problem> updated;
    private readonly Lazy<PlanFacts?> forecast;
    private readonly OrderExport? export;

    public Present(Basis basis, PlantNow now, IReadOnlyList<Waiting> read, OrderExport? otherExport = null)
    {
        Basis = basis;
        Now = now;
        pending = [.. read];
        export = otherExport ?? PendingExports.In(read.Select(waiting => waiting.Row));
        forecast = new(Foresee);
        updated = HasNews ? new(Sift() ?? basis.Problem) : new(() => Sift() ?? basis.Problem);
    }

    public Basis Basis { get; }

    public PlantNow Now { get; }

    /// <summary>In the order of their entry.</summary>
    public IReadOnlyList<Waiting> Pending => pending;

    /// <summary>The pending events that apply.</summary>
    public IEnumerable<ShopEvent> Events =>
        pending.Where(waiting => waiting.Applies).Select(waiting => waiting.Event).OfType<ShopEvent>();

    /// <summary>Whether anything but the passing of time sets it apart from the published plan.</summary>
    public bool HasNews =>
        Basis.Implied.Count > 0 || export is not null || pending.Any(waiting => waiting.Row.Kind != PendingKind.Mark);

    /// <summary>The problem with all that has begun by now, and with the events that apply.</summary>
    public Problem Updated => updated.Value;

    /// <summary>What a replan would warn of.</summary>
    public IReadOnlyList<string> Warnings { get; private set; } = [];

    /// <summary>Why no plan can be made whatever the events, such as an export that does not fit.</summary>
    public InputException? Trouble { get; private set; }

    /// <summary>The published plan with the news fitted in, before any search; null if that breaks a rule.</summary>
    public PlanFacts? Forecast => forecast.Value;

    /// <summary>Kept here once it has been worked out, since every tablet on the floor asks for it.</summary>
    public FloorLists? Floor { get; set; }

    /// <exception cref="InputException">There is <see cref="Trouble"/>.</exception>
    public Situation Forward(ReplanOptions options) =>
        Basis.Forward(options with { Now = Now.Time, Events = [.. Events], Export = export });

    private Problem? Sift()
    {
        int[] places = [.. Enumerable.Range(0, pending.Length).Where(place => pending[place].Event is not null)];
        var implied = Basis.Implied;
        ShopEvent[] events = [.. implied, .. places.Select(place => pending[place].Event!)];
        try
        {
            var options = new ReplanOptions { Now = Now.Time, Events = events, Export = export };
            var sieve = new EventSieve(Basis.FootingAt(Now.Time), options);
            foreach (var (index, place) in places.Index())
                pending[place] = pending[place] with { Faults = sieve.FaultsOf(implied.Count + index) };
            InputFault[] ofData = [.. implied.SelectMany((given, index) =>
                sieve.FaultsOf(index).Select(fault => EventRules.Fault(given, fault.Place, fault.Cause)))];
            Trouble = ofData.Length == 0 ? null : new InputException(ofData);
            Warnings = sieve.Result.Warnings;
            return sieve.Result.Updated;
        }
        catch (InputException error)
        {
            Trouble = error;
            return null;
        }
    }

    private PlanFacts? Foresee()
    {
        if (Trouble is not null)
            return null;
        var situation = Forward(new ReplanOptions { Now = Now.Time });
        var withoutSearch = situation.Search(new SolveOptions { Iterations = 0, Threads = 1 });
        var lenient = WithoutDeadlines(situation.Updated);
        var found = new AutoSolver().Solve(lenient, withoutSearch);
        return found.Schedule is { } plan ? new PlanFacts(lenient, plan) : null;
    }

    // If a delay pushed work past a deadline, the solver would put the published order of work aside.
    private static Problem WithoutDeadlines(Problem problem) => problem with
    {
        Jobs = [.. problem.Jobs.Select(job => job with { Due = job.Due ?? job.Deadline, Deadline = null })],
        Resources = [.. problem.Resources.Select(resource =>
            resource with { Tasks = [.. resource.Tasks.Select(task => task with { Latest = null })] })],
    };
}
