using Millwright.Formats.Json;
using Millwright.Spreadsheets.Files;
using Millwright.Spreadsheets.Layout;
using Millwright.Spreadsheets.Reading;
using static Millwright.Spreadsheets.Layout.SettingRows;

namespace Millwright.Spreadsheets.Editing;

/// <summary>A row for each setting that a problem keeps.</summary>
internal sealed class SettingsTable : PlantTable
{
    public static readonly Column Setting = new("setting", Holds.Text, "");
    public static readonly Column Value = new("value", Holds.Other, "");
    public static readonly Column Note = new("note", Holds.Text, "");

    private static readonly Column[] Kept = [.. All.Except([PlantRules, MaintenanceHorizon, Format])];

    public override string Id => "settings";

    public override string Title => Kind.Name;

    public override string Purpose => "When the plan begins, what its times count, and how your files are read.";

    public override string Noun => "setting";

    public override SheetKind Kind => Sheets.Settings;

    public override Column[] Columns => [Setting, Value, Note];

    public override Column[] Keys => [Setting];

    public override bool HasFixedRows => true;

    /// <summary>The settings that have a value, as text.</summary>
    public static Dictionary<string, string> ValuesOf(Problem plant) =>
        RowsOf(SheetsOf(plant).Settings(hasPlantRules: false))
        .Where(row => row.ContainsKey(Value.Header) && row[Setting.Header] != Format.Header)
        .ToDictionary(row => row[Setting.Header], row => row[Value.Header]);

    public override int Count(Problem plant) => Kept.Length;

    public override IEnumerable<Node?> Read(Book book, Problem plant, Cell top)
    {
        book.DeclareResources(plant);
        return SettingsOf(book).Read(book, top, firstRelease: null);
    }

    public override Problem Parts(Book book, Problem plant, Node root) =>
        book.Tree.Read(root, reader => reader.ReadParts(clock: null)) with { Import = SettingsOf(book).Kept };

    public override Problem Merge(Change change)
    {
        var (before, after) = (change.Before, change.After);
        var plant = before.Clock == after.Clock ? change.Plant : WithClock(change);
        var import = after.Import! with { Columns = plant.Import?.Columns ?? [] };
        return Change.Edited(plant, before, after) with
        {
            Import = before.Import == after.Import
            ? plant.Import : import
        };
    }

    protected override IEnumerable<Dictionary<string, string>> Write(Problem plant, Func<string, bool> isWanted)
    {
        var values = ValuesOf(plant);
        return Kept.Select(setting =>
            CellsOf(HeadersOf(Columns), setting.Header, values.GetValueOrDefault(setting.Header), setting.Meaning));
    }

    private static Problem WithClock(Change change)
    {
        var (plant, clock) = (change.Plant, change.After.Clock);
        var setting = plant.Clock?.Unit != clock?.Unit
            ? SettingRows.TimeUnit : plant.Clock?.TimeZone != clock?.TimeZone ? SettingRows.TimeZone : Start;
        EditException Refusal(string cause) => change.Refusal(setting.Header, Value.Header, cause);
        if (change.HasPlan || plant.History is not null)
            throw Refusal($"the {setting.Header} cannot change once a plan is published, since its times count from it");
        if (plant.Clock is not null && plant.Clock.Unit != clock?.Unit && Retiming.HasDurations(plant))
            throw Refusal(
                "the time unit can change only while the plant has no durations, since plain numbers count in it");
        try
        {
            return Retiming.To(plant, clock);
        }
        catch (InputException error)
        {
            throw Refusal($"with this {setting.Header}, {error.Faults[0].Cause}");
        }
    }

    private SettingsSheet SettingsOf(Book book) => new(Title, book[Kind], new Dictionary<string, string>());
}
