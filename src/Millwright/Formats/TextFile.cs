using System.Text;
using System.Text.Unicode;
using Millwright.Texts;
using Millwright.Validation;

namespace Millwright.Formats;

/// <summary>Reads a text file in whichever Unicode encoding an editor saved it.</summary>
internal static class TextFile
{
    /// <summary>The file's text as UTF-8 without a byte-order mark.</summary>
    public static byte[] ReadUtf8(string path) => ToUtf8(ReadBytes(path), path);

    /// <summary>Also of a file that a spreadsheet has open.</summary>
    public static byte[] ReadBytes(string path)
    {
        try
        {
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
            return ReadBytes(file, path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(path, Directory.Exists(path) ? "is a folder, not a file"
                : error is FileNotFoundException or DirectoryNotFoundException or ArgumentException ? "the file does not exist"
                : OutputFile.IsLocked(error) ? "cannot be read: another program, such as Excel, has locked it; close it there and try again"
                : $"cannot be read: {error.Message}");
        }
    }

    /// <summary>The rest of a stream, within the limit on a file's size.</summary>
    public static byte[] ReadBytes(Stream stream, string name)
    {
        // A pipe or a device does not say how much it holds.
        var expected = stream.CanSeek ? Math.Max(0, stream.Length - stream.Position) : 0;
        if (expected > Limits.FileBytes)
            throw TooLarge(name);
        var content = new MemoryStream((int)expected);
        var buffer = new byte[1 << 16];
        while (stream.Read(buffer) is > 0 and var count)
        {
            if (content.Length + count > Limits.FileBytes)
                throw TooLarge(name);
            content.Write(buffer, 0, count);
        }

        return content.Length == content.Capacity ? content.GetBuffer() : content.ToArray();
    }

    /// <summary>Text that is not Unicode is refused, unless there is a legacy encoding to fall back on.</summary>
    public static byte[] ToUtf8(byte[] bytes, string path, Func<Encoding>? legacy = null)
    {
        // Every format begins with an ASCII character, so zero bytes give away wide encodings that lack a mark.
        Encoding? wide = bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] or [not 0, 0, 0, 0, ..] => new UTF32Encoding(false, false, true),
            [0, 0, 0xFE, 0xFF, ..] or [0, 0, 0, not 0, ..] => new UTF32Encoding(true, false, true),
            [0xFF, 0xFE, ..] or [not 0, 0, ..] => new UnicodeEncoding(false, false, true),
            [0xFE, 0xFF, ..] or [0, not 0, ..] => new UnicodeEncoding(true, false, true),
            _ => null,
        };
        try
        {
            bytes = wide is null ? bytes : Encoding.UTF8.GetBytes(wide.GetString(bytes));
        }
        catch (DecoderFallbackException)
        {
            throw new InputException(path, $"is not valid {wide!.WebName.ToUpperInvariant()} text; it may be cut off");
        }

        while (bytes is [0xEF, 0xBB, 0xBF, ..])
            bytes = bytes[3..];
        if (Utf8.IsValid(bytes))
            return bytes;
        if (legacy is not null)
            return Encoding.UTF8.GetBytes(legacy().GetString(bytes));
        Utf8.ToUtf16(bytes, new char[bytes.Length], out var valid, out _, replaceInvalidSequences: false);
        throw new InputException(path, "this is not UTF-8 text; save the file as UTF-8", new LineIndex(bytes).Describe(valid));
    }

    private static InputException TooLarge(string path) => new(path, $"is larger than the limit of {Limits.FileBytes >> 20} MB");
}
