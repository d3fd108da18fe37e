using System.Text.Json;
using System.Text.Json.Serialization;
using Millwright.Formats;

namespace Millwright.Research.Experiments;

/// <summary>An experiment's folder: for each finished run its outcome and its schedule, each written in one step.</summary>
internal sealed partial class Logbook
{
    private readonly string runs;

    public Logbook(string folder)
    {
        OutputFile.MakeFolder(runs = Path.Join(folder, "runs"));
        OutputFile.Probe(Path.Join(runs, "probe"));
    }

    /// <summary>Null if the run has not finished, or if its file is damaged, so that it is simply run again.</summary>
    public Outcome? Find(Heat heat)
    {
        try
        {
            return File.Exists(PathOf(heat))
                && JsonSerializer.Deserialize(File.ReadAllBytes(PathOf(heat)),
                    Json.Default.Outcome) is { Format: Outcome.CurrentFormat } saved
                ? saved
                : null;
        }
        catch (Exception error) when (error is JsonException or IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    public void Save(Heat heat, Outcome outcome, Schedule? schedule)
    {
        if (schedule is not null)
            ScheduleFile.Write(schedule, Path.Join(runs, ScheduleName(heat)));
        OutputFile.Write(PathOf(heat), JsonSerializer.SerializeToUtf8Bytes(outcome, Json.Default.Outcome));
    }

    public static string ScheduleName(Heat heat) => $"{heat.Key}.schedule.json";

    private string PathOf(Heat heat) => Path.Join(runs, $"{heat.Key}.json");

    [JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase, RespectNullableAnnotations = true)]
    [JsonSerializable(typeof(Outcome))]
    private sealed partial class Json : JsonSerializerContext;
}
