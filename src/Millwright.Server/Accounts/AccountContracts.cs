namespace Millwright.Server.Accounts;

/// <summary>How a caller was let in.</summary>
internal enum CallerKind
{
    /// <summary>On loopback, where there is neither a token nor an account.</summary>
    Local,
    Token,
    Account,
    Key,
}

internal sealed record CallerView(string Name, Role Role, CallerKind Kind);

/// <summary>What this server can be signed in to with.</summary>
internal sealed record SignInWays(bool HasAccounts, bool HasToken);

/// <summary>A name and a password, or else the access token.</summary>
/// <param name="Name">The account's name, in any case of letters.</param>
/// <param name="Password">The account's password.</param>
/// <param name="Token">The server's access token.</param>
/// <param name="Remember">Whether the sign-in outlasts the closing of the browser.</param>
internal sealed record SignInRequest(
    string? Name = null, string? Password = null, string? Token = null, bool Remember = false);

internal sealed record AccountView(
    string Id, string Name, Role Role, bool IsDisabled, DateTimeOffset? LockedUntil, DateTimeOffset Created,
    DateTimeOffset? LastSignIn);

internal sealed record NewAccount(string? Name = null, Role? Role = null, string? Password = null);

/// <summary>What is left out stays as it is.</summary>
internal sealed record AccountChange(Role? Role = null, bool? IsDisabled = null);

internal sealed record PasswordReset(string? Password = null);

internal sealed record PasswordChange(string? Current = null, string? Password = null);

internal sealed record KeyView(
    string Id, string Name, Role Role, string Author, DateTimeOffset Created, DateTimeOffset? LastUsed);

internal sealed record NewKey(string? Name = null, Role? Role = null);

/// <summary>The only answer that ever holds the key's secret.</summary>
internal sealed record IssuedKey(string Id, string Name, Role Role, string Secret);

internal sealed record RecordLine(long Id, DateTimeOffset Time, string Author, string? Plant, string Deed, string Call);
