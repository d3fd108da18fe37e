using System.Diagnostics.CodeAnalysis;
using Millwright.Spreadsheets.Files;
using Millwright.Spreadsheets.Reading;

namespace Millwright.Spreadsheets;

/// <summary>Reads a history of failures and services, for <see cref="WearFitter"/>.</summary>
[SuppressMessage("ApiDesign", "RS0026", Justification = Streams.BesidePaths)]
public static class FailureLogFile
{
    /// <summary>
    /// Reads an <c>.xlsx</c> or <c>.csv</c> file with the columns <c>resource</c>, <c>event</c>, and <c>age</c>, <c>meter</c> or
    /// <c>date</c>; and perhaps <c>group</c> and <c>cost</c>. Of the options, only the settings count.
    /// </summary>
    /// <exception cref="InputException">It cannot be read, or has faults. Each is named by its cell.</exception>
    public static FailureLog Read(string path, WorkbookOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(path);
        return LogSheet.Read(Source.OfFile(path), (options ?? new WorkbookOptions()).Settings);
    }

    /// <summary>Reads the log from the rest of a stream, which stays open.</summary>
    /// <exception cref="InputException">It cannot be read, or has faults. Each is named by its cell.</exception>
    public static FailureLog Read(Stream content, WorkbookOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(content);
        options ??= new WorkbookOptions();
        return LogSheet.Read(Streams.Open(content, options.Name ?? "log"), options.Settings);
    }
}
