using Millwright.Clocks;
using Millwright.Dates;
using Millwright.Texts;

namespace Millwright.Formats.Json;

/// <summary>Writes a problem file, leaving out every value that is the default.</summary>
internal sealed partial class ProblemWriter : DocumentWriter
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
        WriteClock(problem.Clock);
        if (problem.Currency is not null)
            Line("currency").WriteStringValue(problem.Currency);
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

        if (problem.Calendars.Count > 0)
            Rows("calendars", problem.Calendars, WriteCalendar);
        Rows("resources", problem.Resources, WriteResource);
        if (problem.Changeovers.Count > 0)
            Rows("changeovers", problem.Changeovers, WriteTable);
        if (problem.Materials.Count > 0)
            Rows("materials", problem.Materials, WriteMaterial);
        if (problem.Import is { } import)
            WriteImport(import);
        if (problem.Products.Count > 0)
            Rows("products", problem.Products, WriteProduct);
        Rows("jobs", problem.Jobs, WriteJob);
        if (problem.History is { } history)
            WriteHistory(history);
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

    private void WriteShift(Shift shift)
    {
        Text("days", Weekdays.Write(shift.Days));
        Text("from", IsoDates.Write(shift.From));
        Text("to", IsoDates.Write(shift.To));
        Word("weeks", shift.Weeks);
        Number("everyWeeks", shift.EveryWeeks, unless: 1);
        Text("inWeekOf", shift.InWeekOf is { } day ? IsoDates.Write(day) : null);
    }

    private void WriteCalendar(ShiftCalendar calendar)
    {
        Json.WriteString("id", calendar.Id);
        Parts("shifts", calendar.Shifts, WriteShift);
        Parts("breaks", calendar.Breaks, WriteShift);
        List("holidays", calendar.Holidays, day => Json.WriteStringValue(IsoDates.Write(day)));
        Spans("overtime", calendar.Overtime);
    }

    private void WriteResource(Resource resource)
    {
        Json.WriteString("id", resource.Id);
        Word("kind", resource.Kind);
        Text("calendar", resource.Calendar);
        WriteCapacity(resource.Capacity);
        List("members", resource.Members, Json.WriteStringValue);
        Part("batch", resource.Batch, WriteBatch);
        Number("efficiency", resource.Efficiency, unless: 1);
        Number("rate", resource.Rate, unless: 0);
        Spans("downtime", resource.Downtime);
        if (resource.Changeovers.Count > 0)
            Texts("changeovers", resource.Changeovers);
        Attributes("initial", resource.Initial);
        Flag("anticipatory", resource.Anticipatory);
        Attributes("attributes", resource.Attributes);
        WriteServiceRules(resource.AllServiceRules);
        Part("periodic", resource.Periodic, stop =>
        {
            Number("duration", stop.Duration);
            Number("minInterval", stop.MinInterval);
            Number("maxInterval", stop.MaxInterval);
            Instant("lastEnded", stop.LastEnded);
        });
        Parts("tasks", resource.Tasks, WriteTask);
        Part("reliability", resource.Reliability, reliability =>
        {
            Number("meanTimeToFailure", reliability.MeanTimeToFailure);
            Number("meanTimeToRepair", reliability.MeanTimeToRepair);
        });
    }

    private void WriteTask(MaintenanceTask task)
    {
        Json.WriteString("id", task.Id);
        Number("duration", task.Duration);
        Instant("earliest", task.Earliest, unless: 0);
        Instant("latest", task.Latest);
        Instant("due", task.Due);
        Number("weight", task.Weight, unless: 1);
        Flag("interrupts", task.Interrupts);
        List("includes", task.Includes, Json.WriteStringValue);
        Number("cost", task.Cost, unless: 0);
        Attributes("labels", task.Labels);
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

    private void WriteImport(ImportRules import)
    {
        Line("import").WriteStartObject();
        Text("dateOrder", import.DateOrder);
        Text("decimalMark", import.DecimalMark);
        Text("encoding", import.Encoding);
        Parts("columns", import.Columns, mapping =>
        {
            Text("sheet", mapping.Sheet);
            Text("header", mapping.Header);
            Text("means", mapping.Means);
            List("leaveOut", mapping.LeaveOut, Json.WriteStringValue);
            List("keep", mapping.Keep, Json.WriteStringValue);
            Text("matches", mapping.Matches);
        });
        Json.WriteEndObject();
    }

    private void WriteProduct(Product product)
    {
        Json.WriteString("id", product.Id);
        Part("split", product.Split, WriteSplit);
        Parts("operations", product.Operations, WriteOperation);
    }

    private void WriteJob(Job job)
    {
        Json.WriteString("id", job.Id);
        Text("product", job.Product);
        Attributes("labels", job.Labels);
        Number("quantity", job.Quantity, unless: 1);
        Part("split", job.Split, WriteSplit);
        Instant("release", job.Release, unless: 0);
        Instant("due", job.Due);
        Instant("deadline", job.Deadline);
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
        Instant("release", operation.Release, unless: 0);
        Instant("fixedStart", operation.FixedStart);
        Text("fixedMachine", operation.FixedMachine);
        Number("made", operation.Made, unless: 0);
        Number("lag", operation.Lag, unless: 0);
        Number("maxLag", operation.MaxLag);
        Number("overlap", operation.Overlap, unless: 1);
        Number("holdingCost", operation.HoldingCost, unless: 0);
        Number("size", operation.Size, unless: 1);
        Number("yield", operation.Yield, unless: 1);
        Amounts("consumes", operation.Consumes);
        Amounts("produces", operation.Produces);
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
        Number("cost", mode.Cost, unless: 0);
        if (mode.Needs is not null)
            Groups("needs", mode.Needs);
    }

    private void Number(string field, decimal? value, decimal? unless = null)
    {
        if (value is { } number && number != unless)
            Json.WriteNumber(field, number);
    }

    private void Flag(string field, bool isSet)
    {
        if (isSet)
            Json.WriteBoolean(field, true);
    }

    private void Text(string field, string? value)
    {
        if (value is not null)
            Json.WriteString(field, value);
    }

    private void Instant(string? field, long? value, long? unless = null)
    {
        if (value is not { } time || time == unless)
            return;
        if (field is not null)
            Json.WritePropertyName(field);
        if (Wall?.Write(time) is { } date)
            Json.WriteStringValue(date);
        else
            Json.WriteNumberValue(time);
    }

    private void Spans(string field, IReadOnlyList<TimeRange> spans) => List(field, spans, span =>
    {
        Json.WriteStartArray();
        Instant(null, span.Start);
        Instant(null, span.End);
        Json.WriteEndArray();
    });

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

    private void Needs(IReadOnlyList<IReadOnlyList<string>> groups) => List("needs", groups, WriteGroup);

    private void Groups(string field, IReadOnlyList<IReadOnlyList<string>> groups) =>
        List(field, groups, WriteGroup, evenIfEmpty: true);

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
