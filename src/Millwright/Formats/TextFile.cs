using System.Text;
using System.Text.Unicode;

namespace Millwright.Formats;

/// <summary>Reads a text file in whichever Unicode encoding an editor saved it.</summary>
internal static class TextFile
{
    /// <summary>The file's text as UTF-8 without a byte-order mark.</summary>
    public static byte[] ReadUtf8(string path)
    {
        try
        {
            return ToUtf8(File.ReadAllBytes(path), path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(path, Directory.Exists(path) ? "is a folder, not a file"
                : error is FileNotFoundException or DirectoryNotFoundException or ArgumentException ? "the file does not exist"
                : $"cannot be read: {error.Message}");
        }
    }

    private static byte[] ToUtf8(byte[] bytes, string path)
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
        Utf8.ToUtf16(bytes, new char[bytes.Length], out var valid, out _, replaceInvalidSequences: false);
        throw new InputException(path, "this is not UTF-8 text; save the file as UTF-8", new LineIndex(bytes).Describe(valid));
    }
}
