using System.Text.Json;
using Millwright.Server.Api;

namespace Millwright.Server.Accounts;

/// <summary>A JSON body of a few fields, whatever content type the caller has named.</summary>
internal sealed record SmallBody<T>(T Value)
{
    public static async ValueTask<SmallBody<T>?> BindAsync(HttpContext context)
    {
        var bytes = await SmallBody.Read(context.Request);
        var value = JsonSerializer.Deserialize<T>(bytes.IsEmpty ? "{}"u8 : bytes.Span, Wire.Options);
        return new SmallBody<T>(value ?? throw new RefusedException(400, "the request must be a JSON object"));
    }
}

internal static class SmallBody
{
    // Strangers may send these, so the limit for uploads is far too generous.
    private const int MostKilobytes = 16;

    public static async Task<ReadOnlyMemory<byte>> Read(HttpRequest request)
    {
        var buffer = new byte[MostKilobytes << 10];
        var length = await request.Body.ReadAtLeastAsync(
            buffer, buffer.Length, throwOnEndOfStream: false, request.HttpContext.RequestAborted);
        return length < buffer.Length ? buffer.AsMemory(0, length)
            : throw new RefusedException(413, $"this request must be smaller than {MostKilobytes} KB");
    }
}
