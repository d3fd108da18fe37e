using System.Security.Cryptography;
using System.Text;

namespace Millwright.Server.Accounts;

/// <summary>Random secrets. They are far too long to be guessed, so a plain digest is safe to store.</summary>
internal static class Secrets
{
    private const int Digits = 48;

    public static string New() => RandomNumberGenerator.GetHexString(Digits, lowercase: true);

    public static string Digest(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)));

    /// <summary>A digest that only somebody who has the secret can work out.</summary>
    public static string Seal(string secret, string text) =>
        Convert.ToHexStringLower(HMACSHA256.HashData(Encoding.UTF8.GetBytes(secret), Encoding.UTF8.GetBytes(text)));

    /// <summary>Takes as long for a near miss as for a wild one.</summary>
    public static bool AreSame(string? given, string? secret) => given is not null && secret is not null
        && CryptographicOperations.FixedTimeEquals(
            SHA256.HashData(Encoding.UTF8.GetBytes(given)), SHA256.HashData(Encoding.UTF8.GetBytes(secret)));
}
