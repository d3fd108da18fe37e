using Microsoft.AspNetCore.DataProtection.EntityFrameworkCore;
using Microsoft.AspNetCore.Identity;
using Microsoft.EntityFrameworkCore;

namespace Millwright.Server.Storage;

/// <summary>The tables that say who is let in, and who has changed what. Times are milliseconds since 1970.</summary>
internal sealed partial class Tables : IDataProtectionKeyContext
{
    public DbSet<AccountRow> Accounts => Set<AccountRow>();

    public DbSet<SignInRow> SignIns => Set<SignInRow>();

    public DbSet<AccessKeyRow> AccessKeys => Set<AccessKeyRow>();

    public DbSet<SecretAddressRow> SecretAddresses => Set<SecretAddressRow>();

    public DbSet<RecordLineRow> RecordLines => Set<RecordLineRow>();

    /// <summary>What cookies are sealed with. Every node reads them here, and so accepts the others' cookies.</summary>
    public DbSet<DataProtectionKey> DataProtectionKeys => Set<DataProtectionKey>();
}

internal sealed class AccountRow : IdentityUser
{
    public Role Role { get; set; }

    public bool IsDisabled { get; set; }

    public long Created { get; init; }

    public long? LastSignIn { get; set; }
}

/// <summary>One browser's sign-in. Its cookie is worth nothing once this row has gone.</summary>
internal sealed class SignInRow
{
    /// <summary>A digest of the secret in the cookie.</summary>
    public required string Id { get; init; }

    /// <summary>Null for a sign-in with the access token.</summary>
    public string? Account { get; init; }

    /// <summary>Ties it to the password or the token that it was made with.</summary>
    public required string Stamp { get; init; }

    public long LastUsed { get; init; }
}

internal sealed class AccessKeyRow
{
    public required string Id { get; init; }

    public required string Name { get; init; }

    public Role Role { get; init; }

    /// <summary>Of the secret, which is not stored.</summary>
    public required string Digest { get; init; }

    public required string Author { get; init; }

    public long Created { get; init; }

    public long? LastUsed { get; init; }
}

internal sealed class SecretAddressRow
{
    /// <summary>A digest of the subject, which may be too long for an index.</summary>
    public required string Id { get; init; }

    public required string Secret { get; init; }

    public required string Subject { get; init; }
}

internal sealed class RecordLineRow
{
    public long Id { get; init; }

    public long Time { get; init; }

    public required string Author { get; init; }

    public string? Plant { get; init; }

    /// <summary>A digest of the request's idempotency key, by which a repeat is known.</summary>
    public string? Key { get; init; }

    /// <summary>The request's method and path.</summary>
    public required string Call { get; init; }

    public required string Deed { get; init; }

    /// <summary>The line in lower case, to search in. SQLite itself knows the cases of ASCII letters only.</summary>
    public required string Words { get; init; }
}
