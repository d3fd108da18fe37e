using Millwright.Formats;
using Millwright.Spreadsheets;

namespace Millwright.Server.Api;

/// <summary>A problem as it was posted: the body itself, or a form with its file and perhaps an export of orders.</summary>
internal sealed record Upload(string Name, byte[] Content, Upload? Orders = null)
{
    public static async Task<Upload> Of(HttpRequest request, string? name)
    {
        if (request.ContentType?.StartsWith("multipart/form-data", StringComparison.OrdinalIgnoreCase) != true)
            return Named(name, await Intake.Body(request), request.ContentType);
        IFormFileCollection files;
        try
        {
            files = (await request.ReadFormAsync(request.HttpContext.RequestAborted)).Files;
        }
        catch (Exception error) when (error is InvalidDataException or IOException and not BadHttpRequestException)
        {
            throw new RefusedException(400, $"the form cannot be read: {error.Message}");
        }

        var file = files.FirstOrDefault(part => part.Name != "orders") ?? throw new RefusedException(400, "the form has no file");
        return await Of(file) with { Orders = files["orders"] is { } orders ? await Of(orders) : null };
    }

    public (Problem Problem, IReadOnlyList<string> Notes) Read(string[] settings) => Desk.InFolder(folder =>
    {
        var path = Save(folder);
        if (!FileKinds.IsWorkbook(path))
            return Orders is null && settings.Length == 0 ? (ProblemFile.Read(path), [])
                : throw new InputException(Name, "orders and settings go with a workbook");
        var given = settings.Select(setting => setting.Split('=', 2)).GroupBy(pair => pair[0])
            .ToDictionary(same => same.Key, same => same.Last().ElementAtOrDefault(1) ?? "");
        var inner = Directory.CreateDirectory(folder + "export").FullName + Path.DirectorySeparatorChar;
        var content = Workbook.Read(path, new WorkbookOptions { Orders = Orders?.Save(inner), Settings = given });
        return (content.Problem, (IReadOnlyList<string>)[.. content.Notes.Select(note =>
            note.Replace(inner, "", StringComparison.Ordinal).Replace(folder, "", StringComparison.Ordinal))]);
    });

    private static async Task<Upload> Of(IFormFile file)
    {
        using var content = new MemoryStream();
        await file.CopyToAsync(content);
        return Named(file.FileName, content.ToArray(), file.ContentType);
    }

    // The name comes from the caller and becomes that of a file, so only plain characters are kept.
    private static Upload Named(string? name, byte[] content, string? type)
    {
        var plain = string.Concat((name ?? "").Split('/', '\\')[^1]
            .Select(c => char.IsLetterOrDigit(c) || c is ' ' or '.' or '-' or '(' or ')' ? c : '_').TakeLast(60)).Trim('.', ' ');
        var guessed = content is [(byte)'P', (byte)'K', ..] or [0xD0, 0xCF, ..] ? ".xlsx"
            : type?.Contains("csv", StringComparison.OrdinalIgnoreCase) == true ? ".csv" : ".json";
        return new Upload(Path.HasExtension(plain) ? plain : (plain.Length == 0 ? "upload" : plain) + guessed, content);
    }

    private string Save(string folder)
    {
        OutputFile.Write(folder + Name, Content);
        return folder + Name;
    }
}
