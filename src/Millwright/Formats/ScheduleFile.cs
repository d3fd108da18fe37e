using System.Text;
using Millwright.Formats;
using Millwright.Formats.Json;

namespace Millwright;

/// <summary>Reads and writes schedules as JSON.</summary>
public static class ScheduleFile
{
    /// <summary>Reads a schedule file.</summary>
    /// <exception cref="InputException">The file cannot be read, or has faults.</exception>
    public static Schedule Read(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return new ScheduleReader(Document.Parse(TextFile.ReadUtf8(path), path)).Read();
    }

    /// <summary>Reads a schedule from JSON text.</summary>
    /// <exception cref="InputException">The text has faults.</exception>
    public static Schedule FromJson(string json)
    {
        ArgumentNullException.ThrowIfNull(json);
        return new ScheduleReader(Document.Parse(Encoding.UTF8.GetBytes(json.TrimStart('\uFEFF')), null)).Read();
    }

    /// <summary>The schedule as JSON text.</summary>
    public static string ToJson(Schedule schedule)
    {
        ArgumentNullException.ThrowIfNull(schedule);
        return Encoding.UTF8.GetString(ScheduleWriter.ToUtf8(schedule).Span);
    }

    /// <summary>Writes a schedule file. A failure leaves an existing file as it was.</summary>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public static void Write(Schedule schedule, string path)
    {
        ArgumentNullException.ThrowIfNull(schedule);
        ArgumentNullException.ThrowIfNull(path);
        OutputFile.Write(path, ScheduleWriter.ToUtf8(schedule));
    }
}
