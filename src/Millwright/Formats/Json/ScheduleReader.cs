namespace Millwright.Formats.Json;

/// <summary>Reads a schedule file. Whether its values keep the rules is for the checker to say.</summary>
internal sealed class ScheduleReader(byte[] utf8, string? file) : DocumentReader(utf8, file)
{
    public static readonly string[] ScheduleFields =
        ["operations", "$schema", "format", "status", "objective", "lowerBound", "measures", "maintenance", "intervals"];

    public static readonly string[] OperationFields = ["job", "operation", "mode", "machine", "setupStart", "start", "end", "uses"];
    public static readonly string[] MaintenanceFields = ["resource", "kind", "start", "end", "task", "uses"];

    public Schedule Read()
    {
        RequireFormat("schedule", 1);
        Fields(Root, ScheduleFields, required: 1);
        var measures = new Dictionary<Measure, double>();
        foreach (var (_, node) in Map(Field(Root, "measures"), node => node))
        {
            // Other tools list the objective among the measures; the field of that name decides.
            if (node.Name != "objective")
                measures[Word<Measure>(node, node.Name!)] = (double)(Number(node) ?? 0);
        }

        var schedule = new Schedule
        {
            Status = Word<ScheduleStatus>(Field(Root, "status")),
            Objective = (double?)Number(Field(Root, "objective")),
            LowerBound = (double?)Number(Field(Root, "lowerBound")),
            Measures = measures,
            Operations = List(Field(Root, "operations"), ReadOperation),
            Maintenance = List(Field(Root, "maintenance"), ReadMaintenance),
            Intervals = Map(Field(Root, "intervals"), interval => Whole(interval) ?? 0),
        };
        ThrowIfFaulty();
        return schedule;
    }

    private ScheduledOperation ReadOperation(Node node)
    {
        Fields(node, OperationFields, required: 7);
        return new ScheduledOperation
        {
            Job = Text(Field(node, "job")) ?? "",
            Operation = Text(Field(node, "operation")) ?? "",
            Mode = (int)(Whole(Field(node, "mode"), int.MaxValue) ?? 0),
            Machine = Text(Field(node, "machine")) ?? "",
            Uses = Texts(Field(node, "uses")),
            SetupStart = Whole(Field(node, "setupStart")) ?? 0,
            Start = Whole(Field(node, "start")) ?? 0,
            End = Whole(Field(node, "end")) ?? 0,
        };
    }

    private ScheduledMaintenance ReadMaintenance(Node node)
    {
        Fields(node, MaintenanceFields, required: 4);
        return new ScheduledMaintenance
        {
            Resource = Text(Field(node, "resource")) ?? "",
            Kind = Word<MaintenanceKind>(Field(node, "kind")),
            Task = Text(Field(node, "task")),
            Uses = Texts(Field(node, "uses")),
            Start = Whole(Field(node, "start")) ?? 0,
            End = Whole(Field(node, "end")) ?? 0,
        };
    }
}
