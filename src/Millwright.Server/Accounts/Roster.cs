using Microsoft.AspNetCore.Identity;
using Microsoft.EntityFrameworkCore;
using Millwright.Server.Api;
using Millwright.Server.Storage;

namespace Millwright.Server.Accounts;

/// <summary>Keeps the accounts. Once there are any, one is an enabled administrator.</summary>
internal sealed class Roster(Database database, AccountStore store)
{
    public const int MostAccounts = 2000;

    // The last account cannot be deleted, so this never turns false again.
    private volatile bool hasAccounts;

    public async Task<bool> HasAccounts() =>
        hasAccounts || (await database.Read(tables => tables.Accounts.AnyAsync()) && (hasAccounts = true));

    public async Task<List<AccountView>> List()
    {
        var accounts = await database.Read(tables => tables.Accounts.ToListAsync());
        return [.. accounts.Select(View).OrderBy(account => account.Name, StringComparer.OrdinalIgnoreCase)];
    }

    public Task<AccountView> Add(NewAccount request)
    {
        var name = Names.Checked(request.Name);
        var role = request.Role ?? throw new InputException(null, "is missing", "role");
        return store.Change(async (tables, users) =>
        {
            var count = await tables.Accounts.CountAsync();
            if (count == 0 && role != Role.Administrator)
                throw new InputException(null, "must be administrator for the first account", "role");
            if (count >= MostAccounts)
                throw new RefusedException(409, $"there are {MostAccounts} accounts, the most allowed; delete one");
            if (await users.FindByNameAsync(name) is { } namesake)
                throw new RefusedException(409, $"there is already an account called '{namesake.UserName}'");
            var account = new AccountRow { UserName = name, Role = role, Created = Moments.Now };
            Passwords.Insist(await users.CreateAsync(account, Passwords.Checked(request.Password, name)));
            return View(account);
        });
    }

    public Task<AccountView> Change(string id, AccountChange change) => Edit(id, async (tables, users, account) =>
    {
        account.Role = change.Role ?? account.Role;
        account.IsDisabled = change.IsDisabled ?? account.IsDisabled;
        if (account.IsDisabled || account.Role != Role.Administrator)
            await InsistOnAnotherAdministrator(tables, account);

        // A new stamp ends its sign-ins for good, so that enabling it again brings none back.
        if (account.IsDisabled)
            Passwords.Insist(await users.UpdateSecurityStampAsync(account));
    });

    /// <summary>Also ends the account's sign-ins, and any lock-out.</summary>
    public Task<AccountView> ResetPassword(string id, string? password) =>
        Edit(id, (_, users, account) => Passwords.Replace(users, account, password));

    public Task<AccountView> Unlock(string id) => Edit(id, (_, users, account) => Passwords.Unlock(users, account));

    public Task<AccountView> Delete(string id) => Edit(id, async (tables, users, account) =>
    {
        await InsistOnAnotherAdministrator(tables, account);
        Passwords.Insist(await users.DeleteAsync(account));
    });

    private static async Task InsistOnAnotherAdministrator(Tables tables, AccountRow account)
    {
        var others = tables.Accounts.Where(other => other.Id != account.Id);
        if (!await others.AnyAsync(other => other.Role == Role.Administrator && !other.IsDisabled))
            throw new RefusedException(409, $"{account.UserName} is the last administrator; make another one first");
    }

    private static AccountView View(AccountRow account) => new(
        account.Id,
        account.UserName!,
        account.Role,
        account.IsDisabled,
        account.LockoutEnd > DateTimeOffset.UtcNow ? account.LockoutEnd : null,
        Moments.Date(account.Created),
        Moments.Date(account.LastSignIn));

    private Task<AccountView> Edit(string id, Func<Tables, UserManager<AccountRow>, AccountRow, Task> edit) =>
        store.Change(async (tables, users) =>
        {
            var account = await users.FindByIdAsync(id) ?? throw RefusedException.Unknown("account", id);
            await edit(tables, users, account);
            return View(account);
        });
}
