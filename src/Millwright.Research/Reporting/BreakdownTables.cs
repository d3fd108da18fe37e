using Millwright.Research.Experiments;

namespace Millwright.Research.Reporting;

/// <summary>Tables with a column for each contender, which show what a mean over all instances would hide.</summary>
internal sealed class BreakdownTables(Results results)
{
    private readonly Contender[] contenders = results.Experiment.Contenders;

    private IEnumerable<string> Labels => contenders.Select(contender => contender.Label);

    /// <summary>The mean deviation at each size. Empty where all instances have one size.</summary>
    public Table BySize()
    {
        var table = new Table(["size", "instances", .. Labels]);
        foreach (var size in results.Sizes.Length > 1 ? results.Sizes : [])
            table.Add([size.Key, size.Count(),
                .. Table.MarkLeast(contenders.Select(contender => results.Score(size, contender)))]);
        return table;
    }

    /// <summary>The mean objective of the sound runs on each instance.</summary>
    public Table Means()
    {
        var table = new Table(["instance", "reference", .. Labels]);
        foreach (var instance in results.Experiment.Instances)
        {
            var means = contenders.Select(contender => Mean(instance, contender));
            table.Add([instance.Name, results.Reference(instance), .. Table.MarkLeast(means)]);
        }

        return table;
    }

    /// <summary>Each variant's mean objective, and its change from the first variant of the same instance.</summary>
    public Table Variants()
    {
        var table = new Table("instance", "variant", "algorithm", "mean", "change %");
        var rows =
            from variants in results.Origins
            where variants.Length > 1
            from contender in contenders
            from variant in variants
            select (Variant: variant, First: variants[0], Contender: contender);
        foreach (var (variant, first, contender) in rows)
        {
            var mean = Mean(variant, contender);
            var change = variant != first && Mean(first, contender) is > 0 and var basis
                ? 100 * (mean - basis) / basis
                : null;
            table.Add(variant.Origin, variant.Variant ?? variant.Name, contender.Label, mean, change);
        }

        return table;
    }

    private double? Mean(Instance instance, Contender contender) =>
        results.Of(instance, contender).Average(run => run.Outcome.Objective);
}
