using Millwright.Analysis;

namespace Millwright.Reports.Pages;

/// <summary>What a report says of a plan that breaks rules, in place of figures that would mean nothing.</summary>
internal static class FaultSections
{
    /// <summary>The facts of a plan that may have been edited by hand.</summary>
    /// <exception cref="InputException">Its times have no meaning in this problem.</exception>
    public static PlanFacts FactsOf(Problem problem, Schedule schedule)
    {
        // Without its intervals, nobody knows when a resource works.
        static bool CanBeDrawn(Violation violation) => violation.Rule != Rule.Interval;
        var facts = new PlanFacts(problem, schedule, CanBeDrawn);
        if (facts.Violations.Count == 0)
            return facts;

        // An edit outdates the figures that the file states. The only claim that then remains is that of its clock.
        var unclaimed = schedule with
        {
            Status = ScheduleStatus.Feasible,
            Objective = null,
            LowerBound = null,
            Measures = Frozen.Map<Measure, double>(),
        };
        return new PlanFacts(problem, unclaimed, violation => CanBeDrawn(violation) && violation.Rule != Rule.Claim);
    }

    /// <summary>Null for a plan that keeps the rules.</summary>
    public static string? Alert(PlanFacts facts) => facts.Violations.Count switch
    {
        0 => null,
        1 => "This plan breaks the rules in 1 place.",
        var count => $"This plan breaks the rules in {count} places.",
    };

    public static Markup Headline(PlanFacts facts)
    {
        object?[] Row(Violation violation) =>
        [
            violation.When is { } when ? facts.Words.At(when.Start) : null,
            violation.Resource,
            violation.Job is { } job ? PlanSections.Link(job) : null,
            new Markup().Add($"<span class='prose'>{violation.Message}</span>"),
        ];
        var rows = facts.Violations.OrderBy(violation => violation.When?.Start).Select(Row).ToList();
        return new Markup()
            .Add($"<p class='warnings' role='alert'><strong>{Alert(facts)}</strong> It cannot be run as it stands. ")
            .Add($"The chart outlines the work concerned in red.</p>")
            .Add($"{PlanSections.Section("Broken rules", ["When", "Resource", "Order", "What is wrong"], rows)}");
    }
}
