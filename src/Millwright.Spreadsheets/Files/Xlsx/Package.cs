using System.IO.Compression;
using System.Xml;
using System.Xml.Linq;
using Millwright.Validation;

namespace Millwright.Spreadsheets.Files.Xlsx;

/// <summary>The parts of an <c>.xlsx</c> file. Names are matched without their namespace, which differs between its dialects.</summary>
internal sealed class Package : IDisposable
{
    private const int MostParts = 10_000;

    private readonly ZipArchive archive;
    private readonly Dictionary<string, ZipArchiveEntry> parts = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, (string Kind, string Part)> links;

    public Package(byte[] bytes, string path)
    {
        // Unpacking stops at the size that an entry states, so none can be larger.
        archive = new ZipArchive(new MemoryStream(bytes), ZipArchiveMode.Read);
        if (archive.Entries.Count > MostParts || archive.Entries.Sum(entry => (double)entry.Length) > Limits.UnpackedBytes)
            throw new InputException(path, $"unpacks to more than the limit of {Limits.UnpackedBytes >> 20} MB or {MostParts} parts");
        foreach (var entry in archive.Entries)
            parts[entry.FullName.Replace('\\', '/').TrimStart('/')] = entry;

        var main = LinksOf("").Values.FirstOrDefault(link => link.Kind == "officeDocument").Part
            ?? throw new InvalidDataException("it has no workbook in it");
        (Workbook, links) = (Outline(main), LinksOf(main));
    }

    /// <summary>The elements of the workbook's own part.</summary>
    public List<XElement> Workbook { get; }

    /// <summary>Each worksheet's name and part, in the order of their tabs.</summary>
    public IEnumerable<(string Name, string Part)> Sheets =>
        from sheet in Workbook
        where sheet.Name.LocalName == "sheet"
        let link = links[sheet.Attributes().First(attribute => attribute.Name.LocalName == "id").Value]
        where link.Kind == "worksheet"
        select ((string)sheet.Attribute("name")!, link.Part);

    public bool IsSet(string element, string attribute) =>
        Workbook.Exists(own => own.Name.LocalName == element && (string?)own.Attribute(attribute) is "1" or "true");

    public string? PartOfKind(string kind) => links.Values.FirstOrDefault(link => link.Kind == kind && parts.ContainsKey(link.Part)).Part;

    public XmlReader Open(string part) => XmlReader.Create(
        parts.GetValueOrDefault(part)?.Open() ?? throw new InvalidDataException($"its part {part} is missing"),
        new XmlReaderSettings { CloseInput = true, CheckCharacters = false, IgnoreComments = true, IgnoreProcessingInstructions = true });

    public void Dispose() => archive.Dispose();

    /// <summary>A small part as a flat list of elements, each with its attributes and its own text. Nesting could be made deep.</summary>
    private List<XElement> Outline(string part)
    {
        var elements = new List<XElement>();
        using var xml = Open(part);
        while (xml.Read())
        {
            if (xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA)
                elements[^1].Add(xml.Value);
            if (xml.NodeType != XmlNodeType.Element)
                continue;
            elements.Add(new XElement(xml.LocalName));
            while (xml.MoveToNextAttribute())
            {
                if (!xml.Name.StartsWith("xmlns", StringComparison.Ordinal))
                    elements[^1].SetAttributeValue(xml.LocalName, xml.Value);
            }
        }

        return elements;
    }

    private Dictionary<string, (string Kind, string Part)> LinksOf(string part)
    {
        var folder = part[..(part.LastIndexOf('/') + 1)];
        var from = new Uri($"file:///{folder}");
        var found = new Dictionary<string, (string, string)>();
        foreach (var link in Outline($"{folder}_rels/{part[folder.Length..]}.rels").Where(link => link.Name == "Relationship"))
        {
            if ((string?)link.Attribute("TargetMode") == "External")
                continue;
            var target = new Uri(from, new Uri((string)link.Attribute("Target")!, UriKind.Relative));
            var kind = ((string)link.Attribute("Type")!).Split('/')[^1];
            found[(string)link.Attribute("Id")!] = (kind, Uri.UnescapeDataString(target.AbsolutePath).TrimStart('/'));
        }

        return found;
    }
}
