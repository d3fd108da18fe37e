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
/// A key for each operation that has a choice of machine. The line of numbers is cut into stretches that name the
/// machines in turn, each as long as equation 18 says.
/// </summary>
internal sealed class MachineKeys(Trial trial)
{
    // The paper's b: these keys start between -b and b.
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
            var stretch = 2 * PriorityKeys.Reach / (choices * intervals);
            modes[step] = KeySpace.Choice((keys[modes.Length + k] + PriorityKeys.Reach) / stretch, choices);
        }
        return modes;
    }
}

/// <summary>P-PSO and P-DE: a priority for each operation, and then the machine keys.</summary>
internal sealed class PriorityKeys(Trial trial) : IRepresentation
{
    // The paper's a: priorities start between -a and a.
    public const double Reach = 500;

    public static readonly (double, double) Range = (-Reach, Reach);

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
