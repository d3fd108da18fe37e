using Millwright.Research.Experiments;
using Millwright.Research.Statistics;
using Millwright.Texts;

namespace Millwright.Research.Reporting;

/// <summary>An experiment's results as tables.</summary>
internal sealed class BenchTables(Results results)
{
    private readonly Experiment experiment = results.Experiment;

    // What the objectives are made of, where that is more than one measure.
    private readonly Measure[][] parts =
        [.. results.Experiment.Instances.SelectMany(instance => instance.Problem.Objective)
            .Select(term => term.Measures.ToArray()).DistinctBy(NameOf)];

    public Table Runs()
    {
        // Newer measures come last, so that every column of the first release keeps its place.
        var measures = Enum.GetValues<Measure>();
        var (first, newer) = (measures[..(int)Measure.MaxTardiness], measures[(int)Measure.MaxTardiness..]);
        var table = new Table(
            ["instance", "algorithm", "seed", "status", "objective", "rpd", "seconds", "iterations",
                .. first.Select(Words<Measure>.Of), "schedule", "note", .. newer.Select(Words<Measure>.Of),
                "time limit", "iteration limit", "build", "files"]);
        foreach (var run in results.All)
        {
            var (heat, outcome) = run;
            object? ValueOf(Measure measure) => outcome.Measures.TryGetValue(measure, out var value) ? value : null;
            // Release 1.0.0 wrote a refusal as "none", and scripts may rely on that.
            var status = outcome.Status == RunStatus.Refused ? RunStatus.None : outcome.Status;
            var files = outcome.File is null ? "" : $"{Logbook.Folder}/{outcome.File}";
            table.Add([
                heat.Instance.Name, heat.Contender.Label, outcome.Seed, Words<RunStatus>.Of(status),
                outcome.Objective, results.Deviation(run), outcome.Seconds, outcome.Iterations,
                .. first.Select(ValueOf),
                outcome.Objective is null ? "" : Logbook.ScheduleOf(files), outcome.Note, .. newer.Select(ValueOf),
                heat.Options.TimeLimit?.TotalSeconds, heat.Options.Iterations,
                files == "" ? "" : outcome.BuildId, files]);
        }
        return table;
    }

    /// <summary>The contenders over all instances: those that solved the most first, and among them the best.</summary>
    public Table Ranking()
    {
        var table = new Table(
            "algorithm", "solved", "runs", "best rpd", "mean rpd", "rpd ci95", "worst rpd", "seconds", "iterations/s");
        foreach (var contender in results.Ranked())
        {
            var runs = results.Of(contender).Select(run => run.Outcome).ToList();
            var overall = results.Overall(contender);
            var each =
                Array.ConvertAll(experiment.Instances, instance => results.Deviations(results.Of(instance, contender)));
            var seconds = runs.Sum(run => run.Seconds);
            table.Add(
                contender.Label, runs.Count(run => run.Objective is not null), runs.Count,
                each.Average(one => one?.Least), overall?.Mean, overall?.Margin, each.Average(one => one?.Most),
                runs.Count == 0 ? null : seconds / runs.Count,
                seconds > 0 ? (long)(runs.Sum(run => (double)run.Iterations) / seconds) : null);
        }

        return table;
    }

    public Table ByInstance()
    {
        var shown = parts.Length > 1 ? parts : [];
        var table = new Table([
            "instance", "algorithm", "solved", "reference", "best", "mean", "worst", "deviation", "ci95", "best rpd",
            "mean rpd", "seconds",
            .. shown.SelectMany(part => (string[])[NameOf(part), $"{NameOf(part)} deviation"])]);
        foreach (var (instance, contender) in Cells())
        {
            Outcome[] runs = [.. results.Of(instance, contender).Select(run => run.Outcome)];
            var solved = Array.FindAll(runs, run => run.Objective is not null);
            var all = Summary.Of(solved.Select(run => run.Objective!.Value));
            table.Add([
                instance.Name, contender.Label, solved.Length, results.Reference(instance),
                all?.Least, all?.Mean, all?.Most, all?.Deviation, all?.Margin,
                results.Deviation(instance, all?.Least), results.Deviation(instance, all?.Mean),
                runs.Average(run => (double?)run.Seconds),
                .. shown.Select(part => Summary.Of(solved.Select(run => part.Sum(run.Measures.GetValueOrDefault))))
                    .SelectMany(part => (object?[])[part?.Mean, part?.Deviation])]);
        }
        return table;
    }

    /// <summary>How the runs ended, for each contender that did not always give a sound schedule.</summary>
    public Table Failures()
    {
        RunStatus[] kinds =
            [RunStatus.Crashed, RunStatus.Timeout, RunStatus.Unsound, RunStatus.None, RunStatus.Refused];
        var table = new Table(["algorithm", "runs", .. kinds.Select(Words<RunStatus>.Of)]);
        foreach (var contender in experiment.Contenders)
        {
            var endings = results.Of(contender).Select(run => run.Outcome.Status).ToList();
            if (endings.Exists(kinds.Contains))
                table.Add(
                    [contender.Label, endings.Count, .. kinds.Select(kind => endings.Count(ending => ending == kind))]);
        }

        return table;
    }

    /// <summary>Every point of every run's front.</summary>
    public Table Fronts()
    {
        var runs = Array.FindAll(results.All, run => run.Outcome.Front is not null);
        var aims = runs.FirstOrDefault()?.Outcome.Front;
        var table = new Table("instance", "algorithm", "seed", aims?.FirstAim ?? "", aims?.SecondAim ?? "");
        foreach (var (heat, outcome) in runs)
        {
            foreach (var point in outcome.Front!.Points)
                table.Add(heat.Instance.Name, heat.Contender.Label, outcome.Seed, point.First, point.Second);
        }

        return table;
    }

    private static string NameOf(Measure[] part) => string.Join('+', part.Select(Words<Measure>.Of));

    private IEnumerable<(Instance Instance, Contender Contender)> Cells() =>
        experiment.Instances.SelectMany(instance => experiment.Contenders.Select(contender => (instance, contender)));
}
