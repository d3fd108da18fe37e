using Millwright.Server.Api;
using Millwright.Server.Plants.Plans;

namespace Millwright.Server.Charting;

/// <summary>Puts the questions that take searches to a plan, as of the present time in its plant.</summary>
internal sealed class Questions(PlanStore plans, IOutlooks outlooks, Analysts analysts, Desk desk)
{
    /// <summary>The caller waits for the answer, and so does any proxy on the way.</summary>
    public const double MostSeconds = 120;

    /// <summary>The answer is also given the present, where that is later than the plan knows.</summary>
    public async Task<IResult> Ask<T>(string plant, int number, Func<StoredPlan, long?, CancellationToken, T> answer)
    {
        var row = await plans.Row(plant, number);
        var basis = await plans.Basis(plant, row.Dataset == plant ? null : row.Dataset);
        var outlook = await outlooks.Of(basis, new ReplanOptions { Now = basis.Since });
        var present = outlook.Situation?.Updated.History?.Now;
        return await analysts.Answer(desk, row.Run, MostSeconds, (plan, stop) =>
        {
            var countsAlike = (plan.Problem.Clock?.Start, plan.Problem.Clock?.Unit)
                == (basis.Problem.Clock?.Start, basis.Problem.Clock?.Unit);
            var now = countsAlike && present > (plan.Problem.History?.Now ?? 0) ? present : null;
            return Results.Ok(answer(plan, now, stop));
        });
    }
}
