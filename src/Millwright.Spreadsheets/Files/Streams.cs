using Millwright.Formats;

namespace Millwright.Spreadsheets.Files;

/// <summary>Takes a caller's stream for a file. It is read to its end, and left open.</summary>
internal static class Streams
{
    /// <summary>Why an overload for a stream may have optional parameters, like the one for a path.</summary>
    public const string BesidePaths = "A stream is never taken for a path, so no call is ambiguous.";

    /// <summary>Where the name has no extension, the content tells a workbook from a CSV file.</summary>
    public static Source Open(Stream stream, string name)
    {
        var content = TextFile.ReadBytes(stream, name);
        if (content.Length == 0 && stream is { CanSeek: true, Position: > 0 })
            throw new InputException(name, "the stream is at its end; set its Position to 0 before reading it");
        var extension = content is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..] ? ".xlsx" : ".csv";
        return Source.OfBytes(Path.HasExtension(name) ? name : name + extension, content);
    }

    /// <summary>An export that is given as a stream, with or without a name, or as a path, or not at all.</summary>
    public static Source? OpenEither(Stream? stream, string? path, string usualName) =>
        stream is not null ? Open(stream, path ?? usualName) : path is null ? null : Source.OfFile(path);
}
