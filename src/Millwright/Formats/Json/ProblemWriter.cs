namespace Millwright.Formats.Json;

/// <summary>Writes a problem file, leaving out every value that is the default.</summary>
internal sealed class ProblemWriter : DocumentWriter
{
    public static ReadOnlyMemory<byte> ToUtf8(Problem problem)
    {
        using var writer = new ProblemWriter();
        return writer.Write(problem);
    }

    private ReadOnlyMemory<byte> Write(Problem problem)
    {
        Begin("millwright-problem/1");
        if (problem.Name is not null)
            Line("name").WriteStringValue(problem.Name);
        if (!problem.Objective.Equals(new Problem().Objective))
            Rows("objective", problem.Objective, WriteTerm);
        if (problem.Scenarios.Count > 0)
        {
            Line("scenarios");
            Numbers(problem.Scenarios);
        }

        if (problem.HoldingBudget is { } budget)
            Line("holdingBudget").WriteNumberValue(budget);
        if (problem.Availability is { } floor)
        {
            Line("availability").WriteStartObject();
            Number("minimum", floor.Minimum);
            Groups("groups", floor.Groups);
            Json.WriteEndObject();
        }

        Rows("resources", problem.Resources, WriteResource);
        if (problem.Changeovers.Count > 0)
            Rows("changeovers", problem.Changeovers, WriteTable);
        Rows("jobs", problem.Jobs, WriteJob);
        return End();
    }

    private void WriteTerm(ObjectiveTerm term)
    {
        if (term.Measures is [var only])
            Json.WriteString("measure", Words<Measure>.Of(only));
        else
            Texts("measure", [.. term.Measures.Select(Words<Measure>.Of)]);
        Number("weight", term.Weight, unless: 1);
        Number("target", term.Target);
    }

    private void WriteResource(Resource resource)
    {
        Json.WriteString("id", resource.Id);
        Word("kind", resource.Kind);
        Pairs("downtime", [.. resource.Downtime.Select(span => (span.Start, span.End))]);
        if (resource.Changeovers.Count > 0)
            Texts("changeovers", resource.Changeovers);
        Attributes("initial", resource.Initial);
        if (resource.Anticipatory)
            Json.WriteBoolean("anticipatory", true);
        Attributes("attributes", resource.Attributes);
        Part("wear", resource.Wear, WriteWear);
        Part("periodic", resource.Periodic, stop =>
        {
            Number("duration", stop.Duration);
            Number("minInterval", stop.MinInterval);
            Number("maxInterval", stop.MaxInterval);
        });
        Parts("tasks", resource.Tasks, WriteTask);
        Part("reliability", resource.Reliability, reliability =>
        {
            Number("meanTimeToFailure", reliability.MeanTimeToFailure);
            Number("meanTimeToRepair", reliability.MeanTimeToRepair);
        });
    }

    private void WriteWear(Wear wear)
    {
        Word("per", wear.Per);
        Number("age", wear.Age, unless: 0);
        Number("limit", wear.Limit);
        if (wear.Strict)
            Json.WriteBoolean("strict", true);
        Pairs("service", [.. wear.Service.Select(point => (point.Age, point.Time))]);
        Needs(wear.Needs);
    }

    private void WriteTask(MaintenanceTask task)
    {
        Json.WriteString("id", task.Id);
        Number("duration", task.Duration);
        Number("earliest", task.Earliest, unless: 0);
        Number("latest", task.Latest);
        Needs(task.Needs);
    }

    private void WriteTable(ChangeoverTable table)
    {
        Json.WriteString("id", table.Id);
        Json.WriteString("attribute", table.Attribute);
        Json.WriteStartObject("times");
        foreach (var (from, row) in table.Times)
        {
            Json.WriteStartObject(from);
            foreach (var (to, time) in row)
                Json.WriteNumber(to, time);
            Json.WriteEndObject();
        }

        Json.WriteEndObject();
    }

    private void WriteJob(Job job)
    {
        Json.WriteString("id", job.Id);
        Number("quantity", job.Quantity, unless: 1);
        Number("release", job.Release, unless: 0);
        Number("due", job.Due);
        Number("deadline", job.Deadline);
        Number("weight", job.Weight, unless: 1);
        Number("earlinessWeight", job.EarlinessWeight, unless: 1);
        if (job.After.Count > 0)
            Texts("after", job.After);
        Parts("operations", job.Operations, WriteOperation);
    }

    private void WriteOperation(Operation operation)
    {
        Json.WriteString("id", operation.Id);
        if (operation.After is not null)
            Texts("after", operation.After);
        Needs(operation.Needs);
        Attributes("attributes", operation.Attributes);
        Word("pauses", operation.Pauses);
        Number("release", operation.Release, unless: 0);
        Number("fixedStart", operation.FixedStart);
        Number("lag", operation.Lag, unless: 0);
        Number("overlap", operation.Overlap, unless: 1);
        Number("holdingCost", operation.HoldingCost, unless: 0);
        Parts("modes", operation.Modes, WriteMode);
    }

    private void WriteMode(Mode mode)
    {
        Json.WriteString("machine", mode.Machine);
        Number("duration", mode.Duration, unless: 0);
        if (mode.Durations.Count > 0)
        {
            Json.WritePropertyName("durations");
            Numbers(mode.Durations);
        }

        Number("cycleTime", mode.CycleTime, unless: 0);
        Number("unitsPerCycle", mode.UnitsPerCycle, unless: 1);
        Number("setup", mode.Setup, unless: 0);
        if (mode.Needs is not null)
            Groups("needs", mode.Needs);
    }

    private void Number(string field, decimal? value, decimal? unless = null)
    {
        if (value is { } number && number != unless)
            Json.WriteNumber(field, number);
    }

    private void Word<T>(string field, T value) where T : struct, Enum
    {
        if (!value.Equals(default(T)))
            Json.WriteString(field, Words<T>.Of(value));
    }

    private void Numbers(IReadOnlyList<decimal> numbers)
    {
        Json.WriteStartArray();
        foreach (var number in numbers)
            Json.WriteNumberValue(number);
        Json.WriteEndArray();
    }

    private void Pairs(string field, (long First, long Second)[] pairs) =>
        List(field, pairs, pair => Numbers([pair.First, pair.Second]));

    private void Needs(IReadOnlyList<IReadOnlyList<string>> groups) => List("needs", groups, group => Texts(null, group));

    private void Groups(string field, IReadOnlyList<IReadOnlyList<string>> groups) =>
        List(field, groups, group => Texts(null, group), evenIfEmpty: true);

    private void Attributes(string field, IReadOnlyDictionary<string, string> values) =>
        Part(field, values.Count > 0 ? values : null, pairs =>
        {
            foreach (var (name, value) in pairs)
                Json.WriteString(name, value);
        });

    private void Part<T>(string field, T? part, Action<T> writeFields) where T : class
    {
        if (part is null)
            return;
        Json.WriteStartObject(field);
        writeFields(part);
        Json.WriteEndObject();
    }

    private void Parts<T>(string field, IReadOnlyList<T> parts, Action<T> writeFields) => List(field, parts, part =>
    {
        Json.WriteStartObject();
        writeFields(part);
        Json.WriteEndObject();
    });

    private void List<T>(string field, IReadOnlyList<T> items, Action<T> write, bool evenIfEmpty = false)
    {
        if (items.Count == 0 && !evenIfEmpty)
            return;
        Json.WriteStartArray(field);
        foreach (var item in items)
            write(item);
        Json.WriteEndArray();
    }
}
