using Microsoft.EntityFrameworkCore;

namespace Millwright.Server.Storage;

/// <summary>The same three tables in SQLite and in PostgreSQL.</summary>
internal sealed class Tables(DbContextOptions<Tables> options) : DbContext(options)
{
    public DbSet<ProblemRow> Problems => Set<ProblemRow>();

    public DbSet<RunRow> Runs => Set<RunRow>();

    public DbSet<ShareRow> Shares => Set<ShareRow>();

    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        modelBuilder.Entity<RunRow>().HasOne<ProblemRow>().WithMany().HasForeignKey(run => run.Problem);
        modelBuilder.Entity<ShareRow>().HasOne<RunRow>().WithMany().HasForeignKey(share => share.Run);
        modelBuilder.Entity<ShareRow>().HasKey(share => new { share.Run, share.Number });
    }
}
