using System.Text;
using Millwright.Formats;
using Millwright.Spreadsheets.Files.Xlsx;

namespace Millwright.Spreadsheets.Files;

/// <summary>Opens whatever a planner hands over, by what it is, or says how to save it.</summary>
internal static class SheetFiles
{
    /// <summary>
    /// ClosedXML promises nothing to two threads at once, even on different workbooks. It writes, and works out unsaved formulas.
    /// </summary>
    public static readonly Lock Library = new();

    private const string SaveAs = "open it in Excel or LibreOffice, and use Save As with the type 'Excel Workbook (.xlsx)'";

    /// <summary>
    /// The encoding is that of CSV files that are not Unicode. Without one, they are read in that which shows most of the given words, or
    /// else as Windows-1252, with a note.
    /// </summary>
    public static List<Sheet> Read(string path, Encoding? encoding, List<string> notes, IEnumerable<string>? words = null)
    {
        if (!Directory.Exists(path))
            return ReadFile(path, encoding, notes, words);
        // Lock files and the like begin with a dot or a tilde.
        var files = Directory.EnumerateFiles(path, "*", new EnumerationOptions())
            .Where(file => FileKinds.IsCsv(file) && Path.GetFileName(file)[0] is not ('.' or '~')).Order(StringComparer.Ordinal).ToList();
        return files.Count > 0 ? [.. files.SelectMany(file => ReadFile(file, encoding, notes, words))]
            : throw new InputException(path, "is a folder without a .csv file that can be read");
    }

    /// <summary>From the folder's workbook of this name, the sheet of the same name or else the first. Null if there is none.</summary>
    public static Sheet? ReadBeside(string folder, string name)
    {
        var file = !Directory.Exists(folder) ? null : Directory.EnumerateFiles(folder, "*", new EnumerationOptions())
            .Where(own => FileKinds.IsWorkbook(own) && !FileKinds.IsCsv(own) && Path.GetFileName(own)[0] is not ('.' or '~'))
            .Order(StringComparer.Ordinal)
            .FirstOrDefault(own => Layout.Column.Key(Path.GetFileNameWithoutExtension(own)) == Layout.Column.Key(name));
        var sheets = file is null ? [] : ReadFile(file, null, [], null).FindAll(sheet => sheet.Rows.Count > 0);
        return sheets.Find(sheet => Layout.Column.Key(sheet.Name) == Layout.Column.Key(name)) ?? sheets.FirstOrDefault();
    }

    public static InputException TooManyCells(string path) =>
        new(path, $"a sheet has more than the limit of {Validation.Limits.Values / 1_000_000} million cells, counting the empty ones "
            + $"within rows");

    private static List<Sheet> ReadFile(string path, Encoding? encoding, List<string> notes, IEnumerable<string>? words) =>
        Parse(TextFile.ReadBytes(path), path, encoding, notes, words);

    /// <summary>The same for a file that is in memory already.</summary>
    public static List<Sheet> Parse(byte[] bytes, string path, Encoding? encoding, List<string> notes, IEnumerable<string>? words)
    {
        var extension = Path.GetExtension(path).ToUpperInvariant();
        if (bytes is [0xD0, 0xCF, 0x11, 0xE0, ..] && bytes.AsSpan().IndexOf(Encoding.Unicode.GetBytes("EncryptedPackage")) >= 0)
        {
            throw new InputException(path, "is locked with a password; in Excel, clear the password under File, Info, Protect Workbook, "
                + "and save a copy as .xlsx");
        }

        if (extension is ".ODS" or ".XLSB" or ".NUMBERS")
            throw new InputException(path, $"is a kind of workbook that cannot be read; {SaveAs}");
        if (bytes is [(byte)'P', (byte)'K', 3, 4, ..])
            return ExcelReader.Read(bytes, path, SaveAs);
        if (bytes is [0xD0, 0xCF, 0x11, 0xE0, ..] || extension == ".XLS")
            throw new InputException(path, $"is an old .xls workbook, or one locked with a password; {SaveAs}, without a password");
        return FileKinds.IsCsv(path) ? [CsvFiles.Read(bytes, path, encoding, notes, words)]
            : throw new InputException(path, bytes.Length == 0 ? "is empty" : $"is neither an .xlsx workbook nor a .csv file; {SaveAs}");
    }
}
