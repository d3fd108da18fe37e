namespace Millwright.Formats.Json;

// A part of a problem, which may speak of things that only the whole has.
internal sealed partial class ProblemReader
{
    /// <summary>Reads what the document holds, without judging it as a problem.</summary>
    public Problem ReadExcerpt()
    {
        var excerpt = ReadFields();
        ThrowIfFaulty();
        return excerpt;
    }

    private Problem ReadFields()
    {
        RequireFormat("problem", 1);
        Fields(Root, ProblemFields, required: 2);
        ReadClock();
        var problem = new Problem
        {
            Clock = Clock,
            Calendars = List(Field(Root, "calendars"), ReadCalendar),
            Name = Text(Field(Root, "name")),
            Resources = List(Field(Root, "resources"), ReadResource),
            Changeovers = List(Field(Root, "changeovers"), ReadTable),
            Materials = List(Field(Root, "materials"), ReadMaterial),
            Currency = Text(Field(Root, "currency")),
            Import = Field(Root, "import") is { } import ? ReadImport(import) : null,
            Products = List(Field(Root, "products"), ReadProduct),
            Jobs = List(Field(Root, "jobs"), ReadJob),
            Scenarios = Numbers(Field(Root, "scenarios")),
            Availability = Field(Root, "availability") is { } floor ? ReadAvailability(floor) : null,
            HoldingBudget = Number(Field(Root, "holdingBudget")),
            History = Field(Root, "history") is { } history ? ReadHistory(history) : null,
        };
        return Field(Root, "objective") is { } terms ? problem with { Objective = List(terms, ReadTerm) } : problem;
    }
}
