using Microsoft.EntityFrameworkCore;
using Millwright.Server.Cluster;
using Millwright.Server.Storage;

namespace Millwright.Server.Tests;

[Collection(nameof(Backends))]
public sealed class StorageTests(Backends backends) : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_node_that_comes_back_cannot_overwrite_a_newer_result(bool isPostgres)
    {
        using var database = await Open(isPostgres ? backends.NewDatabase() : null);
        var (shares, run) = (new Shares(database), await Queue(database, count: 1));
        var old = (await shares.Claim("old", 2, 2))!;
        await shares.Take(old, Found(50));
        Assert.False(await shares.Release(old, beat: 0));
        Assert.True(await shares.Release(old, beat: 1));
        var heir = (await shares.Claim("heir", 2, 2))!;
        Assert.Equal(3, heir.Seconds);
        Assert.True((await shares.Take(old, Found(1) with { Ending = new("[]", null) })).IsLost);
        await shares.Take(heir, Found(60) with { Ending = new("[]", null) });
        var status = (await new Catalogue(database).Status(run))!;
        Assert.Equal((RunState.Finished, 50), (status.State, status.Objective));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task The_shares_of_a_run_go_to_different_nodes_and_get_each_other_s_plans(bool isPostgres)
    {
        using var database = await Open(isPostgres ? backends.NewDatabase() : null);
        var (shares, run) = (new Shares(database), await Queue(database, count: 3));
        Assert.Null(await shares.Claim("busy", 1, 2));
        var tickets = (await Task.WhenAll(Enumerable.Range(0, 8).Select(n => Task.Run(() => shares.Claim($"node {n}", 2, 2)))))
            .OfType<Ticket>().ToList();
        Assert.Equal([0, 1, 2], tickets.Select(ticket => ticket.Number).Order());
        await shares.Take(tickets[0], Found(5));
        Assert.Equal("plan 5", (await shares.Take(tickets[1], Found(7))).Better);
        foreach (var ticket in tickets)
        {
            Assert.Equal(RunState.Running, (await new Catalogue(database).Status(run))!.State);
            await shares.Take(ticket, Found(9) with { Ending = new("[]", null) });
        }

        Assert.Equal("plan 5", (await new Catalogue(database).Run(run))!.Schedule);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_database_of_a_newer_version_is_left_alone(bool isPostgres)
    {
        var address = isPostgres ? backends.NewDatabase() : null;
        using (var database = await Open(address))
            await database.Write(tables =>
                tables.Database.ExecuteSqlRawAsync("INSERT INTO \"__EFMigrationsHistory\" VALUES ('29990101000000_Later', '99')"));
        using var again = new Database(LocalNode.Options(scratch.Folder) with { Database = address });
        Assert.Contains("newer Millwright", (await Assert.ThrowsAsync<InputException>(() => again.Ready)).Message);
    }

    [Fact]
    public async Task Two_servers_cannot_share_a_folder()
    {
        using var database = await Open(null);
        Assert.Contains("in use", Assert.Throws<InputException>(() => new Database(LocalNode.Options(scratch.Folder))).Message);
    }

    private static Bulletin Found(double objective) =>
        new(3, 0, objective, new SavedPlan($"plan {objective}", objective, null, objective, "[]"), null);

    private static async Task<string> Queue(Database database, int count)
    {
        var problem = new ProblemRow { Name = "shop", Notes = "[]", Content = "{}" };
        var run = new RunRow { Problem = problem.Id, Request = "{}" };
        await new Catalogue(database)
            .Add([problem, run, .. Enumerable.Range(0, count).Select(n => new ShareRow { Run = run.Id, Number = n })]);
        return run.Id;
    }

    private async Task<Database> Open(string? address)
    {
        var database = new Database(LocalNode.Options(scratch.Folder) with { Database = address });
        await database.Ready;
        return database;
    }
}
