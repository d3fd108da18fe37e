using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using Millwright.Formats;
using Millwright.Solving;

namespace Millwright.Research.Experiments;

/// <summary>
/// An experiment's folder: for each finished run its outcome and its schedule, each written in one step. A run's files
/// are named for what was run and then for what ran it, so the runs of several builds lie side by side and none
/// replaces another.
/// </summary>
internal sealed partial class Logbook
{
    public const string Folder = "runs";

    private const int StampLength = 10;

    private readonly string runs;

    public Logbook(string folder)
    {
        runs = Path.Join(folder, Folder);
        OutputFile.MakeFolder(runs);
        OutputFile.Probe(Path.Join(runs, "probe"));
    }

    public static string NameOf(Heat heat, Provenance provenance)
    {
        var parameters = string.Join('\n', heat.Contender.Parameters.Select(Contender.Words));
        return $"{heat.Key}-{Experiment.Digest($"{provenance.Id()}|{provenance.Code}|{parameters}")[..StampLength]}";
    }

    public static string ScheduleOf(string name) => $"{name}.schedule.json";

    public static string RejectedOf(string name) => $"{name}.rejected.json";

    public static string LogOf(string name) => $"{name}.log";

    /// <summary>The names of all saved runs, by the key of their heat.</summary>
    public ILookup<string, string> Index() => Directory.EnumerateFiles(runs, "*.json")
        .Select(path => Path.GetFileNameWithoutExtension(path))
        .Where(name => !name.Contains('.'))
        .ToLookup(name => name.Split('-')[0]);

    /// <summary>Null if the run has not finished, or if its file is damaged, so that it is simply run again.</summary>
    public Outcome? Find(string name)
    {
        try
        {
            var path = Path.Join(runs, $"{name}.json");
            var saved = File.Exists(path)
                ? JsonSerializer.Deserialize(File.ReadAllBytes(path), Json.Default.Outcome)
                : null;
            return saved is { Format: Outcome.CurrentFormat } ? saved with { File = name } : null;
        }
        catch (Exception error) when (error is JsonException or IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    /// <summary>The outcome is written last, since it is what marks the run as finished.</summary>
    public void Save(string name, Judgement run)
    {
        if (run.Schedule is not null)
            ScheduleFile.Write(run.Schedule, Path.Join(runs, ScheduleOf(name)));
        Keep(RejectedOf(name), run.Rejected);
        Keep(LogOf(name), run.Log == "" ? null : Encoding.UTF8.GetBytes(run.Log));
        Keep($"{name}.json", JsonSerializer.SerializeToUtf8Bytes(run.Outcome, Json.Default.Outcome));
    }

    // What an earlier try of the same run left must not pass for this one's.
    private void Keep(string file, byte[]? content)
    {
        if (content is null)
            File.Delete(Path.Join(runs, file));
        else
            OutputFile.Write(Path.Join(runs, file), content);
    }

    [JsonSourceGenerationOptions(
        PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
        RespectNullableAnnotations = true,
        UseStringEnumConverter = true)]
    [JsonSerializable(typeof(Outcome))]
    private sealed partial class Json : JsonSerializerContext;
}
