using System.Text;
using Millwright.Formats.Json;

namespace Millwright.Server.Plants.Data;

/// <summary>Parts of a problem in the format of a problem file, which every later release reads.</summary>
internal static class Excerpts
{
    public static string Write(Problem excerpt) => Encoding.UTF8.GetString(ProblemWriter.ToUtf8(excerpt).Span);

    public static Problem Read(string json) =>
        new ProblemReader(Document.Parse(Encoding.UTF8.GetBytes(json), null)).ReadExcerpt();
}
