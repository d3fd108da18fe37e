using Millwright.Spreadsheets.Files;

namespace Millwright.Spreadsheets.Reading;

/// <summary>One reading of the sheets. Without a result, its tree has the faults.</summary>
internal sealed record Attempt<T>(Tree Tree, Values Values, Trial Trial, T? Result = null) where T : class;

/// <summary>
/// Reads sheets again until they make sense: once a cell further down has settled how to read one above it, without unused products that
/// have faults, and without columns on trial that do not fit. Faults that remain are the sheets' own.
/// </summary>
/// <param name="settings">They say how to read numbers and dates.</param>
/// <param name="foreign">The files that are no part of the workbook, the export of orders first. Each has conventions of its own.</param>
/// <param name="build">Builds the tree, and returns the step that makes sense of it.</param>
internal sealed class Attempts<T>(SettingsSheet settings, string?[] foreign, Func<Attempt<T>, Func<T>> build) where T : class
{
    private const int MostRoundsOfProducts = 3;

    private readonly Dictionary<(string?, char?, bool), (Convention Point, Convention DayFirst)> conventions = [];

    public (T Result, List<string> Notes, List<string> Warnings) Run()
    {
        var first = Try([]);
        var (reading, excuses) = first.Result is null ? Retreat(first) : (first, []);
        if (reading.Result is null)
        {
            // Passing a column over may leave gaps of its own, and then the first faults are nearer to the cause.
            var firstFaults = first.Tree.Faults.Select(fault => fault.Fault).ToHashSet();
            (reading.Tree.Faults.All(fault => firstFaults.Contains(fault.Fault)) ? reading : first).Tree.ThrowIfFaulty();
        }

        // An excuse says more than the plain note that the same column is not read.
        var own = reading.Tree.Notes
            .Where(note => !excuses.Values.Any(excuse => excuse.StartsWith(note[..^1], StringComparison.Ordinal)));
        // A header that was guessed to be the quantity or the due date very likely is, so it matters that it is not read.
        var byGuess = excuses.ToLookup(excuse => excuse.Key.Column?.Guesses.Length > 0, excuse => excuse.Value);
        var doubts = byGuess[true].Select(excuse => $"{excuse}. Correct that, or map the column to label on the Columns sheet.");
        return (reading.Result!, [.. byGuess[false].Concat(own).Distinct()], [.. doubts.Concat(reading.Tree.Warnings).Distinct()]);
    }

    private (Attempt<T> Attempt, Dictionary<Candidate, string> Excuses) Retreat(Attempt<T> attempt)
    {
        var excuses = new Dictionary<Candidate, string>();
        void PassOver(Candidate candidate, (Cell Cell, InputFault Fault) reason)
        {
            var (at, name) = attempt.Trial.Taken[candidate];
            var sheet = reason.Cell.Sheet == at.Sheet || reason.Cell.Sheet.Separator is null ? "" : $"{reason.Cell.Sheet.Name}, ";
            var cause = $"{sheet}{reason.Fault.Place} does not fit: {reason.Fault.Cause}";
            excuses.TryAdd(candidate, $"{at.Sheet.File}: {at.Place}: {name} is not read, since {cause}");
        }

        while (attempt.Result is null && attempt.Trial.Taken.Count > 0)
        {
            var before = excuses.Count;
            foreach (var fault in attempt.Tree.Faults)
            {
                if (attempt.Trial.Owner(fault.Cell) is { } owner)
                    PassOver(owner, fault);
            }

            // A column may also cause a fault elsewhere, as a capacity does for a machine that has changeovers.
            if (excuses.Count == before)
            {
                var reason = attempt.Tree.Faults[0];
                var culprit = attempt.Trial.Taken.Keys.FirstOrDefault(suspect =>
                    Try([.. excuses.Keys, suspect]).Tree.Faults.All(fault => fault.Fault != reason.Fault));
                foreach (var candidate in culprit is null ? [.. attempt.Trial.Taken.Keys] : new[] { culprit })
                    PassOver(candidate, reason);
            }

            if (excuses.Count == before)
                break;
            attempt = Try([.. excuses.Keys]);
        }

        return (attempt, excuses);
    }

    private Attempt<T> Try(Candidate[] passedOver)
    {
        var faulty = new Dictionary<string, (Cell Cell, InputFault Fault)>();
        var attempt = Try(passedOver, []);
        for (var round = 1; attempt.Result is null && AddFaultyProducts(attempt, faulty, takesAll: round > MostRoundsOfProducts); round++)
            attempt = Try(passedOver, [.. faulty.Keys]);
        foreach (var (product, (cell, fault)) in faulty)
        {
            var cause = fault.Cause.EndsWith('?') ? fault.Cause : $"{fault.Cause}.";
            attempt.Tree.WarnOnce(cell, "faulty",
                $"the product '{product}', which no order uses, is left out until this is corrected: {cause}");
        }

        return attempt;
    }

    // A sheet full of faults shows only some in each round.
    private static bool AddFaultyProducts(Attempt<T> attempt, Dictionary<string, (Cell, InputFault)> faulty, bool takesAll)
    {
        var before = faulty.Count;
        foreach (var fault in attempt.Tree.Faults)
        {
            foreach (var product in attempt.Trial.Unused.GetValueOrDefault((fault.Cell.Sheet, fault.Cell.Row)) ?? [])
                faulty.TryAdd(product, fault);
        }

        foreach (var product in takesAll && faulty.Count > before ? attempt.Trial.Unused.Values.SelectMany(products => products) : [])
            faulty.TryAdd(product, attempt.Tree.Faults[0]);
        return faulty.Count > before;
    }

    private Attempt<T> Try(Candidate[] passedOver, HashSet<string> faultyProducts)
    {
        Attempt<T> Fresh()
        {
            var tree = new Tree();
            var trial = new Trial(settings.HasPlantRules, foreign.FirstOrDefault(), passedOver) { FaultyProducts = faultyProducts };
            return new Attempt<T>(tree, new Values(tree, ConventionsOf), trial);
        }

        conventions.Clear();
        var attempt = Fresh();
        try
        {
            var finish = build(attempt);
            var all = conventions.Values.SelectMany(pair => (Convention[])[pair.Point, pair.DayFirst]).ToList();
            if (all.Exists(convention => convention.HasHesitated))
            {
                all.ForEach(convention => convention.Settle());
                attempt = Fresh();
                finish = build(attempt);
            }

            return attempt with { Result = finish() };
        }
        catch (InputException) when (attempt.Tree.Faults.Count > 0)
        {
            return attempt;
        }
    }

    private (Convention, Convention) ConventionsOf(Sheet sheet)
    {
        // The files of a folder are one workbook, and an export is another.
        var key = (foreign.Contains(sheet.File) ? sheet.File : null, sheet.Separator, sheet.IsExact);
        return conventions.TryGetValue(key, out var known) ? known : conventions[key] = settings.ConventionsOf(sheet);
    }
}
