using System.Text;

namespace Millwright.Spreadsheets.Files;

/// <summary>Where sheets come from: a file or folder on disk, a file in memory, or several of those.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Open">Reads its sheets.</param>
internal sealed record Source(string Name, Source.Opener Open)
{
    /// <inheritdoc cref="SheetFiles.Read"/>
    public delegate List<Sheet> Opener(Encoding? encoding, List<string> notes, IEnumerable<string>? words = null);

    /// <summary>Whether it is several files, so that even a lone sheet is what its name says.</summary>
    public bool IsFolder { get; init; }

    /// <summary>Whether no sheet is to be taken for the orders by its looks alone.</summary>
    public bool HasNoOrders { get; init; }

    /// <summary>Finds a table that is a workbook of its own beside the other files, by its name.</summary>
    public Func<string, Sheet?> Beside { get; init; } = _ => null;

    public static Source OfFile(string path) =>
        new(path, (encoding, notes, words) => SheetFiles.Read(path, encoding, notes, words))
        {
            IsFolder = Directory.Exists(path),
            Beside = name => SheetFiles.ReadBeside(path, name),
        };

    /// <summary>The name's extension tells a CSV file.</summary>
    public static Source OfBytes(string name, byte[] content)
    {
        // A workbook reads the same in any encoding, so once is enough.
        List<Sheet>? worksheets = null;
        return new Source(name, (encoding, notes, words) =>
        {
            var sheets = worksheets ?? SheetFiles.Parse(content, name, encoding, notes, words);
            if (sheets.TrueForAll(sheet => sheet.Separator is null))
                worksheets = sheets;
            return [.. sheets];
        });
    }
}
