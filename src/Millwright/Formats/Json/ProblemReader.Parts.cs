namespace Millwright.Formats.Json;

// Some parts of a problem that come apart from the rest. They are validated once they have been put back into it.
internal sealed partial class ProblemReader
{
    /// <summary>A problem that has nothing but the document's parts.</summary>
    /// <param name="clock">What the times count by, unless the document says.</param>
    public Problem ReadParts(Clock? clock)
    {
        if (clock is null)
            ReadClock();
        else
            Adopt(clock);
        var parts = new Problem
        {
            Clock = Clock,
            Name = Text(Field(Root, "name")),
            Currency = Text(Field(Root, "currency")),
            Calendars = List(Field(Root, "calendars"), ReadCalendar),
            Resources = List(Field(Root, "resources"), ReadResource),
            Changeovers = List(Field(Root, "changeovers"), ReadTable),
            Materials = List(Field(Root, "materials"), ReadMaterial),
            Products = List(Field(Root, "products"), ReadProduct),
            Jobs = List(Field(Root, "jobs"), ReadJob),
            Objective = List(Field(Root, "objective"), ReadTerm),
            Scenarios = Numbers(Field(Root, "scenarios")),
            Availability = Field(Root, "availability") is { } floor ? ReadAvailability(floor) : null,
            HoldingBudget = Number(Field(Root, "holdingBudget")),
        };
        ThrowIfFaulty();
        return parts;
    }
}
