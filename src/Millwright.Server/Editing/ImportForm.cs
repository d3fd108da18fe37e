using System.Text;
using Millwright.Server.Api;
using Millwright.Server.Plants;
using Millwright.Spreadsheets.Importing;

namespace Millwright.Server.Editing;

/// <summary>An import as it was posted: any number of files, and perhaps the planner's choices as JSON.</summary>
/// <param name="Files">Their contents, by their names.</param>
/// <param name="Choices">What the planner has decided about them.</param>
/// <param name="AsOf">When the export of orders was made, on the plant's clocks.</param>
internal sealed record ImportForm(IReadOnlyDictionary<string, byte[]> Files, ImportChoices Choices, string? AsOf)
{
    public static readonly string[] Fields = ["files", ChoicesField];

    private const string ChoicesField = "choices";
    private const int MostFiles = 50;

    public string Title => string.Join(", ", Files.Keys.Order(StringComparer.Ordinal));

    public static async Task<ImportForm> Of(HttpRequest request, string? asOf)
    {
        var form = await Read(request);
        var files = new Dictionary<string, byte[]>();
        foreach (var part in form.Files.Where(part => part.Name != ChoicesField))
        {
            var name = PlantLimits.Cut(part.FileName.Split('/', '\\')[^1], PlantLimits.NameLength);
            var content = await Bytes(part);
            if (!files.TryAdd(name, content) && !files[name].AsSpan().SequenceEqual(content))
                throw new InputException(name, "is the name of two different files; send one of them");
        }

        if (files.Count is 0 or > MostFiles)
            throw new InputException(null, $"the form must have from 1 to {MostFiles} files", "files");
        var json = form.Files[ChoicesField] is { } file
            ? await Bytes(file) : Encoding.UTF8.GetBytes(form[ChoicesField].ToString());
        var choices = Intake.Parse<ImportChoices>(json);
        if (choices.Settings?.Values.Contains(null) == true
            || choices.Columns?.Any(mapping => mapping?.Header is null) == true)
            throw new InputException(null, "each setting needs a value, and each column a header", ChoicesField);
        return new ImportForm(files, choices, asOf);
    }

    private static async Task<IFormCollection> Read(HttpRequest request)
    {
        if (!request.HasFormContentType)
            throw new RefusedException(400, "send the files as a form, of the type multipart/form-data");
        try
        {
            return await request.ReadFormAsync(request.HttpContext.RequestAborted);
        }
        catch (Exception error) when (error is InvalidDataException or IOException and not BadHttpRequestException)
        {
            throw new RefusedException(400, $"the form cannot be read: {error.Message}");
        }
    }

    private static async Task<byte[]> Bytes(IFormFile file)
    {
        using var content = new MemoryStream();
        await file.CopyToAsync(content);
        return content.ToArray();
    }
}
