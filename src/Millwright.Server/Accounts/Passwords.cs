using System.Threading.RateLimiting;
using Microsoft.AspNetCore.Identity;
using Microsoft.EntityFrameworkCore;
using Millwright.Server.Api;
using Millwright.Server.Storage;

namespace Millwright.Server.Accounts;

/// <summary>Checks and changes passwords, and locks an account whose password is being guessed.</summary>
internal sealed class Passwords(AccountStore store, ChangeRecord record) : IDisposable
{
    private const int Shortest = 10;
    private const int Longest = 200;
    private const int FewestDifferent = 5;
    private const int MostWrongTries = 5;
    private const int LockOutMinutes = 15;

    // A whole shift may sign in at once.
    private const int MostWaiting = 100;

    private static readonly PasswordHasher<AccountRow> Hasher = new();

    // Hashed against where there is no such account, so that the time of the answer does not tell.
    private static readonly Lazy<string> Decoy = new(() => Hasher.HashPassword(new AccountRow(), Secrets.New()));

    // Hashing is slow on purpose, and must not take every core from the searches.
    private readonly ConcurrencyLimiter turns = new(new() { PermitLimit = 1, QueueLimit = MostWaiting });

    /// <summary>Length makes a password strong; rules about digits and signs only make it hard to type.</summary>
    public static void Configure(IdentityOptions options)
    {
        options.User.AllowedUserNameCharacters = "";
        options.Lockout.MaxFailedAccessAttempts = MostWrongTries;
        options.Lockout.DefaultLockoutTimeSpan = TimeSpan.FromMinutes(LockOutMinutes);
        options.Password = new PasswordOptions
        {
            RequiredLength = Shortest,
            RequireDigit = false,
            RequireLowercase = false,
            RequireUppercase = false,
            RequireNonAlphanumeric = false,
        };
    }

    public static string Checked(string? password, string name)
    {
        var cause = password is not { Length: >= Shortest and <= Longest }
                ? $"must have from {Shortest} to {Longest} characters"
            : password.Distinct().Count() < FewestDifferent
                ? $"must have {FewestDifferent} different characters or more"
            : Names.AreSame(password, name) ? "must not be the account's name"
            : null;
        return cause is null ? password! : throw new InputException(null, cause, "password");
    }

    /// <summary>For Identity's answers to what has been checked already.</summary>
    public static void Insist(IdentityResult result)
    {
        if (!result.Succeeded)
            throw new RefusedException(400, result.Errors.First().Description);
    }

    /// <summary>Identity gives the account a new stamp, which ends its sign-ins.</summary>
    public static async Task Replace(UserManager<AccountRow> users, AccountRow account, string? password)
    {
        Insist(await users.RemovePasswordAsync(account));
        Insist(await users.AddPasswordAsync(account, Checked(password, account.UserName!)));
        await Unlock(users, account);
    }

    public static async Task Unlock(UserManager<AccountRow> users, AccountRow account)
    {
        Insist(await users.SetLockoutEndDateAsync(account, null));
        Insist(await users.ResetAccessFailedCountAsync(account));
    }

    /// <summary>The account, if this is its password.</summary>
    /// <exception cref="RefusedException">The account is locked, or too many are signing in.</exception>
    public async Task<AccountRow?> Verify(HttpContext context, string? name, string? password)
    {
        using var turn = await turns.AcquireAsync(1, context.RequestAborted);
        if (!turn.IsAcquired)
            throw new RefusedException(429, "too many are signing in at once; try again in a moment");
        var account = Names.Tidy(name) is { } tidy ? await CountTry(tidy) : null;
        var verdict = Hasher.VerifyHashedPassword(account!, account?.PasswordHash ?? Decoy.Value, password ?? "");
        if (account is null)
            return null;
        if (verdict != PasswordVerificationResult.Failed)
        {
            await ForgiveTries(account.Id);
            return account;
        }

        if (!(account.LockoutEnd > DateTimeOffset.UtcNow))
            return null;
        await record.Add(context, account.UserName!, $"Was locked out after {MostWrongTries} wrong passwords");
        throw Locked(account);
    }

    /// <summary>Ends all of the account's sign-ins but the one that asks.</summary>
    public async Task Change(HttpContext context, Pass pass, PasswordChange change)
    {
        Checked(change.Password, pass.Name);
        var known = await Verify(context, pass.Name, change.Current)
            ?? throw new InputException(null, "is not your password", "current");
        await store.Change(async (tables, users) =>
        {
            var account = await users.FindByIdAsync(known.Id);
            if (account is null || account.SecurityStamp != known.SecurityStamp)
                throw new RefusedException(409, "the account has just been changed by somebody else");
            await Replace(users, account, change.Password);
            var own = Secrets.Digest(pass.SignIn!);
            return await tables.SignIns.Where(signIn => signIn.Id == own)
                .ExecuteUpdateAsync(set => set.SetProperty(signIn => signIn.Stamp, account.SecurityStamp));
        });
    }

    public void Dispose() => turns.Dispose();

    private static RefusedException Locked(AccountRow account)
    {
        var minutes = Math.Ceiling((account.LockoutEnd!.Value - DateTimeOffset.UtcNow).TotalMinutes);
        return new RefusedException(
            StatusCodes.Status423Locked,
            $"after {MostWrongTries} wrong passwords this account is locked; "
            + $"try again in {minutes} min, or ask an administrator to unlock it");
    }

    // A try counts as wrong until it has proved right, so that guessing on several nodes at once gains no tries.
    private Task<AccountRow?> CountTry(string name) => store.Change(async (_, users) =>
    {
        if (await users.FindByNameAsync(name) is not { } account)
            return null;
        if (await users.IsLockedOutAsync(account))
            throw Locked(account);
        Insist(await users.AccessFailedAsync(account));
        return (AccountRow?)account;
    });

    private Task<bool> ForgiveTries(string id) => store.Change(async (_, users) =>
    {
        if (await users.FindByIdAsync(id) is not { } account)
            return false;
        await Unlock(users, account);
        return true;
    });
}
