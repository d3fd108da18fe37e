using System.Text;
using Millwright.Formats;
using Millwright.Formats.Json;
using Millwright.Formats.Text;
using Millwright.Validation;

namespace Millwright;

/// <summary>Reads and writes problems.</summary>
public static class ProblemFile
{
    /// <summary>Reads a <c>.json</c>, <c>.fjs</c>, <c>.jsp</c> or <c>.hfs</c> file.</summary>
    /// <exception cref="InputException">The file cannot be read, or has faults.</exception>
    public static Problem Read(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        var text = TextFile.ReadUtf8(path);
        return Path.GetExtension(path).ToUpperInvariant() switch
        {
            ".JSON" => new ProblemReader(Document.Parse(text, path)).Read(),
            ".FJS" => new BenchmarkReader(text, path).FlexibleJobShop(),
            ".JSP" => new BenchmarkReader(text, path).JobShop(),
            ".HFS" => new BenchmarkReader(text, path).HybridFlowShop(),
            _ => throw new InputException(path,
                "unknown kind of file; a problem's name ends in .json, .fjs, .jsp or .hfs, or as a workbook in .xlsx or .csv"),
        };
    }

    /// <summary>Reads a problem from JSON text.</summary>
    /// <exception cref="InputException">The text has faults.</exception>
    public static Problem FromJson(string json)
    {
        ArgumentNullException.ThrowIfNull(json);
        return new ProblemReader(Document.Parse(Encoding.UTF8.GetBytes(json.TrimStart('\uFEFF')), null)).Read();
    }

    /// <summary>The problem as JSON text.</summary>
    /// <exception cref="InputException">The problem has faults.</exception>
    public static string ToJson(Problem problem)
    {
        ProblemValidator.Require(problem);
        return Encoding.UTF8.GetString(ProblemWriter.ToUtf8(problem).Span);
    }

    /// <summary>Writes the problem as JSON. A failure leaves an existing file as it was.</summary>
    /// <exception cref="InputException">The problem has faults, or the file cannot be written.</exception>
    public static void Write(Problem problem, string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        ProblemValidator.Require(problem);
        OutputFile.Write(path, ProblemWriter.ToUtf8(problem));
    }
}
