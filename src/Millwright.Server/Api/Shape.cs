namespace Millwright.Server.Api;

/// <summary>What a piece of raw JSON holds. Its parts are spelt as in Millwright's files.</summary>
internal enum Shape
{
    Problem,
    Schedule,
    Job,
    Event,

    /// <summary>A list of events.</summary>
    Events,

    /// <summary>A time, or a date such as 2027-03-22 06:00.</summary>
    Instant,

    /// <summary>A number of time units, or text such as 1.5 h.</summary>
    Duration,

    /// <summary>A schedule, or the id of a run.</summary>
    Start,

    /// <summary>Text, a number, true, false or null.</summary>
    Value,

    /// <summary>An object whose fields are each a <see cref="Value"/>.</summary>
    Values,

    /// <summary>Groups of resources.</summary>
    Needs,
}

/// <summary>Tells the OpenAPI document what a property of raw JSON holds.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class ShapedAttribute(Shape shape) : Attribute
{
    public Shape Shape => shape;
}

/// <summary>Stands for a whole problem file, as in <c>Produces&lt;ProblemJson&gt;()</c>.</summary>
internal abstract class ProblemJson;

/// <summary>Stands for a whole schedule file.</summary>
internal abstract class ScheduleJson;
