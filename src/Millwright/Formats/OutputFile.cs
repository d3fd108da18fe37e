namespace Millwright.Formats;

/// <summary>Replaces a file in one step, so that a failure leaves the old one as it was.</summary>
internal static class OutputFile
{
    private const string IsOpen = "it is open in another program, such as Excel; close it there and try again";

    /// <summary>By the codes of Windows, Linux and macOS.</summary>
    public static bool IsLocked(Exception error) => error.HResult is unchecked((int)0x80070020) or unchecked((int)0x80070021) or 11 or 35;

    /// <summary>Fails now if writing later would.</summary>
    public static void Probe(string path) => WithDraft(path, (_, draft) => File.Create(draft).Dispose());

    public static void Write(string path, ReadOnlyMemory<byte> content) => WithDraft(path, (target, draft) =>
    {
        using (var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.Write))
        {
            if (!OperatingSystem.IsWindows() && File.Exists(target))
                File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(target));
            stream.Write(content.Span);
            stream.Flush(flushToDisk: true);
        }

        File.Move(draft, target, overwrite: true);
    });

    public static void MakeFolder(string path)
    {
        try
        {
            Directory.CreateDirectory(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(path, "cannot be made a folder: " + (error is UnauthorizedAccessException ? "permission denied"
                : File.Exists(path) || error is DirectoryNotFoundException ? "a file is in the way"
                : error.Message));
        }
    }

    /// <summary>The file that a path leads to, through any link.</summary>
    private static string Target(string path)
    {
        var file = new FileInfo(path);
        return file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
    }

    private static void WithDraft(string path, Action<string, string> action)
    {
        string? draft = null;
        try
        {
            var target = Target(path);
            if (Directory.Exists(target))
                throw new InputException(path, "cannot be written: it is a folder");
            // Where Excel and LibreOffice do not lock a workbook, they leave a mark beside it, and would save over ours.
            var (folder, name) = (Path.GetDirectoryName(target), Path.GetFileName(target));
            if (File.Exists(target) && Array.Find([$"~${name}", $".~lock.{name}#"], mark =>
                File.Exists(Path.Join(folder, mark))) is { } found)
                throw new InputException(path, $"cannot be written: {IsOpen}. If it is not, delete {found} beside it");

            // A rename would replace even a read-only file, so ask for the right to write it first.
            if (File.Exists(target))
                File.Open(target, FileMode.Open, FileAccess.ReadWrite, FileShare.ReadWrite).Dispose();
            draft = Path.Join(Path.GetDirectoryName(target), $".{Guid.NewGuid():N}.tmp");
            action(target, draft);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(path, "cannot be written: " + error switch
            {
                DirectoryNotFoundException => "its folder does not exist",
                FileNotFoundException => "its folder takes no new files",
                UnauthorizedAccessException => "permission denied; the file or its folder is read-only",
                IOException when IsLocked(error) => IsOpen,
                IOException { HResult: 28 or unchecked((int)0x80070070) } => "the disk is full",
                _ => draft is null ? error.Message : error.Message.Replace(draft, path, StringComparison.Ordinal),
            });
        }
        finally
        {
            if (File.Exists(draft))
                File.Delete(draft);
        }
    }
}
