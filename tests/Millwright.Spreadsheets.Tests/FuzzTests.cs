using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;

namespace Millwright.Spreadsheets.Tests;

/// <summary>Seeded mutations of every kind of input. MILLWRIGHT_FUZZ multiplies their number.</summary>
public sealed partial class FuzzTests : IDisposable
{
    private static readonly string[] Oddities =
    [
        "", "0", "-1", "1", "2", "0.5", "1e-28", "1e12", "999999999999", "9223372036854775807", "1e400", "79228162514264337593543950335",
            "NaN",
        "null", "true", "[]", "{}", "[[]]", "\"\"", "\"*\"", "\0", "\\ud800", "\n", ",", ";", "\"", "'", "=1/0", "%", "|", "+", "٣", "😀",
        "0001-01-01", "9999-12-31 23:59", "2027-03-28 02:30", "2027-10-31 02:30+14:00", "31/2/2027", "24:00", "99999999999999999999 h",
        "1:99:99", "1e9 d", "0.0000001 s", "Sun-Sun", "second", "day", "never", "cycle",
    ];

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("problem", 1500)]
    [InlineData("schedule", 600)]
    [InlineData("events", 600)]
    [InlineData("text", 1000)]
    [InlineData("times", 3000)]
    [InlineData("csv", 300)]
    [InlineData("xlsx", 40)]
    public async Task Every_input_gives_a_result_or_a_refusal(string kind, int count)
    {
        var (failures, refused) = (new List<string>(), 0);
        count *= int.Parse(Environment.GetEnvironmentVariable("MILLWRIGHT_FUZZ") ?? "1", null);
        for (var seed = 0; seed < count && failures.Count < 5; seed++)
        {
            try
            {
                await Task.Run(() => Try(kind, seed, new Random(seed))).WaitAsync(TimeSpan.FromMinutes(1));
            }
            catch (InputException error) when (error.Faults.Count > 0)
            {
                refused++;
            }
            catch (Exception error)
            {
                failures.Add($"seed {seed}: {string.Join('\n', error.ToString().Split('\n').Where((line, at) => at == 0 || line.Contains("Millwright", StringComparison.Ordinal)).Take(4))}");
            }
        }

        Assert.True(failures.Count == 0, string.Join('\n', failures));
        Assert.InRange(refused, count / 20, count - 1);
    }

    private static string Mutate(string text, Random random, Regex? tokens = null)
    {
        for (var edits = random.Next(1, 3); edits > 0 && (tokens ?? Tokens()).Matches(text) is { Count: > 0 } all; edits--)
        {
            var (victim, other) = (all[random.Next(all.Count)], all[random.Next(all.Count)].Value);
            var instead = random.Next(10) switch
            {
                < 2 => other,
                2 => victim.Value[..random.Next(victim.Length)],
                3 => victim.Value + Oddities[random.Next(Oddities.Length)],
                4 => $"{random.NextInt64(1L << random.Next(1, 42))}",
                _ => Oddities[random.Next(Oddities.Length)],
            };
            text = text[..victim.Index] + instead + (random.Next(60) == 0 ? "" : text[(victim.Index + victim.Length)..]);
        }

        // A file cannot hold half a character.
        return Encoding.UTF8.GetString(Encoding.UTF8.GetBytes(text));
    }

    // What has been read must also be fit to use.
    private static void Use(Problem problem)
    {
        if (new AutoSolver().Solve(problem, new() { Iterations = 20, Threads = 1, TimeLimit = TimeSpan.FromSeconds(2) })
            .Schedule is { } plan)
            ScheduleFile.ToJson(plan);
        ProblemFile.FromJson(ProblemFile.ToJson(problem));
    }

    [GeneratedRegex(@"(?<=[:,\[] ?)(?:-?[0-9.]+|""[^""]*""(?!:))|(?<="")[0-9][-0-9: T]+|[A-Za-z]{9,}|[\]}],")]
    private static partial Regex Tokens();

    [GeneratedRegex(@"[^,\r\n]+|,")]
    private static partial Regex Cells();

    [GeneratedRegex(@"[0-9]+|[^0-9]")]
    private static partial Regex Pieces();

    [GeneratedRegex(@"(?<=>)[^<]+|(?<= [rts]="")[^""]+")]
    private static partial Regex XmlValues();

    private void Try(string kind, int seed, Random random)
    {
        var shop = seed % 2 == 0 ? RandomShop.Make(seed / 8, hardLimits: kind == "problem") : RandomShop.Dated(seed / 8, hardLimits: false);
        if (kind == "problem")
        {
            if (seed % 4 == 1 && new AutoSolver().Solve(shop, new() { Iterations = 0 }).Schedule is { } first)
                shop = Replanner.Replan(shop, first, new() { Now = 12, Search = new() { Iterations = 0 } }).Problem;
            Use(ProblemFile.FromJson(Mutate(ProblemFile.ToJson(shop), random)));
        }
        else if (kind == "schedule")
        {
            var plan = ScheduleFile.FromJson(Mutate(ScheduleFile.ToJson(shop.Solve(0)), random));
            Checker.Check(shop, plan);
            Replanner.Replan(shop, plan, new() { Now = 12, Search = new() { Iterations = 5, Threads = 1 } });
        }
        else if (kind == "events")
        {
            var plan = shop.Solve(0);
            var events = System.Text.Json.JsonSerializer.Serialize(RandomEvents.For(shop, plan, 12, random),
                System.Text.Json.JsonSerializerOptions.Web);
            events = Regex.Replace(Regex.Replace(events, @",""\w+"":null", ""), @"""(kind|then)"":([0-9]+)", pair =>
                $"\"{pair.Groups[1]}\":\"{Enum.GetNames(pair.Groups[1].Value == "kind" ? typeof(EventKind) : typeof(Interruption))[int.Parse(pair.Groups[2].Value, null)].ToLowerInvariant()}\"");
            Replanner.Replan(shop, plan, new() { Now = 12, Events = EventFile.FromJson(Mutate(events, random), shop), Search = new() { Iterations = 5, Threads = 1 } });
        }
        else if (kind == "text")
        {
            var (name, text) = new[] { ("a.jsp", "2 2\n0 3 1 2\n1 4 0 1\n"), ("a.fjs", "2 2 1.5\n2 1 1 3 2 1 2 2 4\n1 1 2 5\n"), ("a.hfs", "3 2\n2 1\n4 5 6\n1 2 3\n") }[seed % 3];
            Use(ProblemFile.Read(scratch.Write(name, Mutate(text, random, Pieces()))));
        }
        else if (kind == "times")
        {
            string[] dates = ["2027-03-28 01:30", "25.03.2027", "3/25/27 6:00 PM", "25 Mar 2027", "2027-10-31T02:30:00+02:00", "20270325"];
            string[] lengths = ["1:30", "1.5 h", "12,7 s", "1 h 30 min", "=1/3", "1:02:03"];
            var (due, length) = (dates[random.Next(6)], lengths[random.Next(6)]);
            (due, length) = seed % 2 == 0 ? (Mutate(due, random, Pieces()), length) : (due, Mutate(length, random, Pieces()));
            var settings = new Dictionary<string, string> { ["start"] = "2027-03-22", ["time zone"] = "Europe/Berlin" };
            Use(Workbook.Read(scratch.Write("a.csv", $"order\tmachine\tduration\tdue\nA\tm\t{length}\t{due}"), new() { Settings = settings }).Problem);
        }
        else
        {
            Use(Workbook.Read(kind == "csv" ? DamagedFolder(shop, random) : DamagedWorkbook(random)).Problem);
        }
    }

    private string DamagedFolder(Problem shop, Random random)
    {
        Workbook.Write(shop, scratch["shop"]);
        var files = Directory.GetFiles(scratch["shop"]).Order().ToList();
        var victim = files[random.Next(files.Count)];
        File.WriteAllBytes(victim, Encoding.UTF8.GetBytes(Mutate(File.ReadAllText(victim), random, Cells())));
        return scratch["shop"];
    }

    private string DamagedWorkbook(Random random)
    {
        File.Copy(Sample.ExamplePath("workshop.xlsx"), scratch["shop.xlsx"], overwrite: true);
        using var package = ZipFile.Open(scratch["shop.xlsx"], ZipArchiveMode.Update);
        var parts = package.Entries.Where(entry => entry.FullName.EndsWith(".xml", StringComparison.Ordinal) && entry.Name.StartsWith("sh", StringComparison.Ordinal)).ToList();
        using var part = parts[random.Next(parts.Count)].Open();
        var damaged = Encoding.UTF8.GetBytes(Mutate(new StreamReader(part).ReadToEnd(), random, XmlValues()));
        part.SetLength(0);
        part.Write(damaged);
        return scratch["shop.xlsx"];
    }
}
