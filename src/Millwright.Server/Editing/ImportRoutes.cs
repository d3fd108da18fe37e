using Microsoft.AspNetCore.Routing;
using Millwright.Server.Api;
using Millwright.Server.Plants;

namespace Millwright.Server.Editing;

/// <summary>Importing files into a plant's data, or with <c>?whatIf=</c> into a what-if's.</summary>
internal static class ImportRoutes
{
    public static void Map(RouteGroupBuilder plant)
    {
        plant.MapPost("/imports/preview", Preview).Needs(Role.Planner).TakesFiles(ImportForm.Fields).Unrecorded()
            .Named("previewImport",
                "How some files are read, and what they would add, change and close. Nothing is stored.");
        plant.MapPost("/imports", Import).Needs(Role.Planner).TakesFiles(ImportForm.Fields).TakesKey()
            .Named("importFiles",
                "Import a workbook, exports or both. With 'seen', only if the data is still at that revision.");
    }

    private static async Task<ImportPreview> Preview(
        string plant, string? whatIf, string? asOf, HttpRequest request, Importer importer) =>
        await importer.Preview(plant, whatIf, await ImportForm.Of(request, asOf));

    private static async Task<ImportReceipt> Import(
        string plant, string? whatIf, string? asOf, int? seen, HttpRequest request, Author author, Importer importer) =>
        await importer.Store(plant, whatIf, await ImportForm.Of(request, asOf), seen, author);
}
