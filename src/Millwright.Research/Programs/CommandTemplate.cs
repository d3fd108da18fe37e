using System.Diagnostics;
using System.Security.Cryptography;
using System.Text.RegularExpressions;
using Millwright.Texts;

namespace Millwright.Research.Programs;

/// <summary>A program and its arguments, with placeholders for what differs from run to run.</summary>
internal sealed partial class CommandTemplate
{
    /// <summary>Where the faults of a command are said to lie.</summary>
    public const string Option = "--program";

    private const int DigestLength = 12;

    private static readonly string[] Known = ["problem", "schedule", "seed", "seconds", "iterations", "threads"];
    private static readonly string[] Usual = ["{problem}", "{schedule}", "{seed}", "{seconds}"];

    private readonly string[] words;
    private readonly string executable;

    public CommandTemplate(string[] given)
    {
        if (given is not [{ Length: > 0 } program, .. var arguments])
            throw Fault("names no program");
        var used =
            arguments.SelectMany(word => Placeholder().Matches(word)).Select(match => match.Groups[1].Value).ToList();
        if (used.Except(Known).FirstOrDefault() is { } unknown)
            throw Fault($"{{{unknown}}} is none of {string.Join(", ", Known)}{Spelling.Hint(unknown, Known)}");
        words = used.Count == 0 ? [.. given, .. Usual] : given;
        if (!Uses("problem") || !Uses("schedule"))
            throw Fault("needs both {problem} and {schedule}, the files that the program reads and writes");
        executable = Locate(program) ?? throw Fault($"there is no program '{program}'{WhereToLook(program)}");
    }

    /// <summary>Splits at spaces outside quotation marks. Nothing else has a meaning, a backslash included.</summary>
    public static string[] Split(string line)
    {
        var words = Word().Matches(line);
        if (Word().Replace(line, "").Trim() != "")
            throw Fault($"a quotation mark is not closed in: {line}");
        if (words.FirstOrDefault(word => word.Value is "|" or "<" or ">" or ">>" or "2>" or "&&" or ";") is { } sign)
            throw Fault($"'{sign}' would need a shell, and there is none; put that part into a script");
        return [.. words.Select(word => string.Concat(word.Groups["part"].Captures.Select(part => part.Value)))];
    }

    public static InputException Fault(string cause) => new(null, cause, Option);

    public bool Uses(string placeholder) => words.Skip(1).Any(word => word.Contains($"{{{placeholder}}}"));

    /// <summary>Each value goes into its argument as it is, and is not read again.</summary>
    public ProcessStartInfo Fill(Dictionary<string, string> values) =>
        new(executable, words[1..].Select(word => Placeholder().Replace(word, match => values[match.Groups[1].Value])));

    /// <summary>The program's build: a digest of itself, and of each file that an argument names.</summary>
    public string Fingerprint() => string.Join(", ", words[1..]
        .SelectMany(word => (string[])[word, word.Split('=', 2)[^1]])
        .Where(File.Exists)
        .Prepend(executable)
        .Distinct()
        .Select(file => $"{Path.GetFileName(file)} (SHA-256 {Digest(file)})"));

    public override string ToString() =>
        string.Join(' ', words.Select(word => word == "" || word.Any(char.IsWhiteSpace) ? $"\"{word}\"" : word));

    private static string Digest(string file)
    {
        try
        {
            // A device or a pipe has no length, and might never end.
            if (new FileInfo(file) is var named && (named.ResolveLinkTarget(true) ?? named) is FileInfo { Length: 0 })
                return "of nothing";
            using var content = File.OpenRead(file);
            return Convert.ToHexStringLower(SHA256.HashData(content))[..DigestLength];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return "unknown";
        }
    }

    private static string? Locate(string program)
    {
        var folders = Path.GetFileName(program) != program
            ? [""]
            : (Environment.GetEnvironmentVariable("PATH") ?? "")
                .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries);
        string[] names = OperatingSystem.IsWindows() ? [$"{program}.exe", program] : [program];
        var found =
            folders.SelectMany(folder => names.Select(name => Path.Join(folder, name))).FirstOrDefault(File.Exists);
        return found is null ? null : Path.GetFullPath(found);
    }

    private static string WhereToLook(string program) => Path.GetFileName(program) != program ? ""
        : File.Exists(program) ? $" on the PATH; for the one in this folder, write ./{program}"
        : " on the PATH";

    [GeneratedRegex(@"\{([a-z]+)\}")]
    private static partial Regex Placeholder();

    [GeneratedRegex("""(?:"(?<part>[^"]*)"|'(?<part>[^']*)'|(?<part>[^\s"']+))+""")]
    private static partial Regex Word();
}
