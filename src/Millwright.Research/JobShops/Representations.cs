using Millwright.Research.Operators;
using Millwright.Research.Running;

namespace Millwright.Research.JobShops;

/// <summary>What a vector of real numbers means as a plan.</summary>
internal interface IRepresentation
{
    Trial Trial { get; }

    KeySpace Space { get; }

    double Cost(double[] keys);
}

/// <summary>
/// A key for each operation that has a choice of machine. Its range is cut into stretches that name the machines in turn.
/// </summary>
internal sealed class MachineKeys(Trial trial)
{
    // The paper's b.
    private const double Reach = 1500;

    private readonly int intervals = trial.Settings.Whole("intervals");
    private readonly (int Step, int Choices)[] open =
        [.. trial.Shop.Steps.Select((step, number) => (number, step.Ways.Length)).Where(step => step.Length > 1)];
    private readonly int[] modes = new int[trial.Shop.OperationCount];

    public IEnumerable<(double, double)> Ranges => open.Select(_ => (-Reach, Reach));

    /// <summary>The mode of every operation, from the keys behind the operations' own.</summary>
    public int[] Read(double[] keys)
    {
        for (var k = 0; k < open.Length; k++)
        {
            var (step, choices) = open[k];
            modes[step] = KeySpace.Choice((keys[modes.Length + k] + Reach) * choices * intervals / (2 * Reach), choices);
        }
        return modes;
    }
}

/// <summary>P-PSO and P-DE: a priority for each operation, and then the machine keys.</summary>
internal sealed class PriorityKeys(Trial trial) : IRepresentation
{
    // The paper's a.
    public static readonly (double, double) Range = (-500, 500);

    private readonly ScheduleBuilder builder = new(trial);
    private readonly MachineKeys machines = new(trial);

    public Trial Trial => builder.Trial;

    public KeySpace Space => field ??= new([.. Enumerable.Repeat(Range, builder.Count), .. machines.Ranges]);

    public double Cost(double[] keys) => builder.Build(keys, MachineRule.Given, machines.Read(keys));
}

/// <summary>RK-PSO and RKGA (algorithm 4): the whole part of a key names the machine, and its fraction is the priority.</summary>
internal sealed class RandomKeys(Trial trial) : IRepresentation
{
    private readonly ScheduleBuilder builder = new(trial);
    private readonly double[] priorities = new double[trial.Shop.OperationCount];
    private readonly int[] modes = new int[trial.Shop.OperationCount];

    public Trial Trial => builder.Trial;

    public KeySpace Space { get; } = new(trial.Shop.Steps.Select(step => (0.0, (double)step.Ways.Length)));

    public double Cost(double[] keys)
    {
        for (var step = 0; step < keys.Length; step++)
            (modes[step], priorities[step]) = (KeySpace.Choice(keys[step], (int)Space.Widths[step]), keys[step] - Math.Floor(keys[step]));
        return builder.Build(priorities, MachineRule.Given, modes);
    }
}

/// <summary>RB-PSO (algorithm 5): priorities only. Each operation takes the machine on which it ends first.</summary>
internal sealed class RuleKeys(Trial trial) : IRepresentation
{
    private readonly ScheduleBuilder builder = new(trial);

    public Trial Trial => builder.Trial;

    public KeySpace Space { get; } = new(Enumerable.Repeat(PriorityKeys.Range, trial.Shop.OperationCount));

    public double Cost(double[] keys) => builder.Build(keys, MachineRule.EarliestEnd);
}
