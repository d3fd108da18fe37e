using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;
using Millwright.Server.Api;

namespace Millwright.Server.Accounts;

/// <summary>Accounts, keys and the record.</summary>
internal sealed class AdministrationRoutes(Roster roster, AccessKeys keys, ChangeRecord record)
{
    public void Map(RouteGroupBuilder api)
    {
        var accounts = api.MapGroup("/accounts").Needs(Role.Administrator).ProducesProblem(404).ProducesProblem(409);
        accounts.MapGet("", roster.List)
            .Named("listAccounts", "List the accounts.");
        accounts.MapPost("", Add).Takes<NewAccount>()
            .Named("addAccount", "Make an account. The first must be an administrator's.");
        accounts.MapPatch("/{id}", Change).Takes<AccountChange>()
            .Named("changeAccount", "Change an account's role, or disable or enable it.");
        accounts.MapPost("/{id}/password", ResetPassword).Takes<PasswordReset>()
            .Named("resetPassword", "Give an account a new password. Its sign-ins end.");
        accounts.MapPost("/{id}/unlock", Unlock)
            .Named("unlockAccount", "End an account's lock-out.");
        accounts.MapDelete("/{id}", Delete)
            .Named("deleteAccount", "Delete an account. The record keeps its name.");

        var keyRoutes = api.MapGroup("/keys").Needs(Role.Administrator).ProducesProblem(404).ProducesProblem(409);
        keyRoutes.MapGet("", keys.List)
            .Named("listKeys", "List the keys for programs, without their secrets.");
        keyRoutes.MapPost("", Issue).Takes<NewKey>()
            .Named("issueKey", "Make a key for a program. Only this answer has its secret.");
        keyRoutes.MapDelete("/{id}", Revoke)
            .Named("revokeKey", "Revoke a key.");

        api.MapGet("/record", Read).Needs(Role.Planner)
            .Named("readRecord", "Who changed what, the newest first. A planner sees the plants' lines.");
    }

    private async Task<Created<AccountView>> Add(SmallBody<NewAccount> body, Visitor visitor)
    {
        var account = await roster.Add(body.Value);
        visitor.Did($"Made an account for {account.Name}, as {Names.Of(account.Role)}");
        return TypedResults.Created((string?)null, account);
    }

    private async Task<AccountView> Change(string id, SmallBody<AccountChange> body, Visitor visitor)
    {
        var change = body.Value;
        if (change is { Role: null, IsDisabled: null })
            throw new RefusedException(400, "give 'role' or 'isDisabled'");
        var account = await roster.Change(id, change);
        if (change.Role is { } role)
            visitor.Did($"Made {account.Name} {Names.Of(role)}");
        if (change.IsDisabled is { } isDisabled)
            visitor.Did($"{(isDisabled ? "Disabled" : "Enabled")} the account of {account.Name}");
        return account;
    }

    private async Task<AccountView> ResetPassword(string id, SmallBody<PasswordReset> body, Visitor visitor)
    {
        var account = await roster.ResetPassword(id, body.Value.Password);
        visitor.Did($"Reset the password of {account.Name}");
        return account;
    }

    private async Task<AccountView> Unlock(string id, Visitor visitor)
    {
        var account = await roster.Unlock(id);
        visitor.Did($"Unlocked the account of {account.Name}");
        return account;
    }

    private async Task<NoContent> Delete(string id, Visitor visitor)
    {
        var account = await roster.Delete(id);
        visitor.Did($"Deleted the account of {account.Name}");
        return TypedResults.NoContent();
    }

    private async Task<Created<IssuedKey>> Issue(SmallBody<NewKey> body, Visitor visitor)
    {
        var key = await keys.Issue(body.Value, visitor.Name);
        visitor.Did($"Made the key {key.Name}, as {Names.Of(key.Role)}");
        return TypedResults.Created((string?)null, key);
    }

    private async Task<NoContent> Revoke(string id, Visitor visitor)
    {
        var key = await keys.Revoke(id);
        visitor.Did($"Revoked the key {key.Name}");
        return TypedResults.NoContent();
    }

    private Task<Page<RecordLine>> Read(
        Visitor visitor, string? author, string? plant, string? search, DateTimeOffset? from, DateTimeOffset? to,
        int offset = 0, int limit = 50) =>
        record.Read(new RecordFilter(author, plant, search, from, to, offset, limit), visitor.Role);
}
