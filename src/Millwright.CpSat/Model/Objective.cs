using Google.OrTools.Sat;

namespace Millwright.CpSat.Model;

/// <summary>The objective and the budget, with their decimal weights scaled to whole numbers.</summary>
internal sealed class Objective
{
    private const int MostDecimals = 12;
    private const double MostValue = 4e15;

    private readonly ShopModel model;
    private readonly LinearExpr total;
    private readonly decimal scale;

    public Objective(ShopModel model)
    {
        this.model = model;
        AddBudget();
        (total, scale) = Scaled([.. model.Shop.Problem.Objective.Where(term => term.Weight > 0).SelectMany(TermsOf)]);
        model.Cp.Minimize(total);
    }

    /// <summary>False where weights had to be rounded.</summary>
    public bool IsExact { get; private set; } = true;

    public double ValueOf(double scaled) => scaled / (double)scale;

    public void RequireAtMost(double objective)
    {
        if (IsExact)
            model.Require(total <= (long)Math.Min(2 * MostValue, (objective * (double)scale * (1 + 1e-12)) + 0.5));
    }

    private static double Most(IEnumerable<Term> terms) => terms.Sum(term => (double)term.Weight * term.Amount.Proto.Domain[^1]);

    private void AddBudget()
    {
        if (model.Shop.Problem.HoldingBudget is not { } budget || Most(model.Measures[Measure.HoldingCost]) <= (double)budget)
            return;
        var (cost, factor) = Scaled(model.Measures[Measure.HoldingCost]);
        model.Require(cost <= (long)(budget * factor));
    }

    private IEnumerable<Term> TermsOf(ObjectiveTerm term)
    {
        var parts = term.Measures.SelectMany(measure => model.Measures[measure]).ToList();
        var weight = term.Weight * (term.Target is null ? 1 : 0.001m);
        var terms = parts.ConvertAll(part => part with { Weight = part.Weight * weight });
        if (term.Target is not { } target || Most(parts) <= (double)target)
            return terms;
        var (value, factor) = Scaled(parts, target);
        var excess = model.Measures.Excess(value - (long)(target * factor),
            (long)Math.Min(2 * MostValue, (Most(parts) * (double)factor * 1.01) + 1));
        return [.. terms, new Term(excess, term.Weight / factor)];
    }

    // Rounding up keeps the budget sound.
    private (LinearExpr Sum, decimal Scale) Scaled(List<Term> terms, decimal constant = 0)
    {
        var (most, factor) = (Math.Max(Most(terms), terms.Max(term => (double?)term.Weight) ?? 0), 1m);
        bool IsWhole() => decimal.IsInteger(constant * factor) && terms.TrueForAll(term => decimal.IsInteger(term.Weight * factor));
        for (var decimals = 0; decimals < MostDecimals && !IsWhole() && most * (double)factor * 10 < MostValue; decimals++)
            factor *= 10;
        while (most * (double)factor > MostValue && factor > 1e-20m)
            factor /= 10;
        IsExact &= IsWhole();
        return (LinearExpr.WeightedSum(terms.Select(term => term.Amount),
            terms.Select(term => (long)Math.Ceiling(term.Weight * factor))), factor);
    }
}
