using Microsoft.EntityFrameworkCore;

namespace Millwright.Server.Storage;

/// <summary>
/// The same tables in SQLite and in PostgreSQL. A part of the application adds its own in another part of this class,
/// with an <see cref="IEntityTypeConfiguration{TEntity}"/> for any keys, and a migration.
/// </summary>
internal sealed partial class Tables(DbContextOptions<Tables> options) : DbContext(options)
{
    public DbSet<ProblemRow> Problems => Set<ProblemRow>();

    public DbSet<RunRow> Runs => Set<RunRow>();

    public DbSet<ShareRow> Shares => Set<ShareRow>();

    public DbSet<PlantRow> Plants => Set<PlantRow>();

    public DbSet<DatasetRow> Datasets => Set<DatasetRow>();

    public DbSet<RevisionRow> Revisions => Set<RevisionRow>();

    public DbSet<EventRow> Events => Set<EventRow>();

    public DbSet<PlanRow> Plans => Set<PlanRow>();

    /// <summary>In the order of their entry.</summary>
    public IQueryable<EventRow> Pending(string dataset) =>
        Events.Where(row => row.Dataset == dataset && row.Plan == null && row.Withdrawn == null).OrderBy(row => row.Id);

    protected override void OnModelCreating(ModelBuilder modelBuilder)
    {
        modelBuilder.Entity<RunRow>().HasOne<ProblemRow>().WithMany().HasForeignKey(run => run.Problem);
        modelBuilder.Entity<ShareRow>().HasOne<RunRow>().WithMany().HasForeignKey(share => share.Run);
        modelBuilder.Entity<ShareRow>().HasKey(share => new { share.Run, share.Number });
        modelBuilder.Entity<DatasetRow>().HasOne<PlantRow>().WithMany().HasForeignKey(dataset => dataset.Plant);
        modelBuilder.Entity<RevisionRow>().HasOne<DatasetRow>().WithMany().HasForeignKey(revision => revision.Dataset);
        modelBuilder.Entity<RevisionRow>().HasKey(revision => new { revision.Dataset, revision.Number });
        modelBuilder.Entity<EventRow>().HasOne<DatasetRow>().WithMany().HasForeignKey(row => row.Dataset);
        modelBuilder.Entity<PlanRow>().HasOne<RunRow>().WithMany().HasForeignKey(plan => plan.Run);
        modelBuilder.Entity<PlanRow>().HasOne<DatasetRow>().WithMany().HasForeignKey(plan => plan.Dataset);
        modelBuilder.Entity<PlanRow>().HasKey(plan => new { plan.Plant, plan.Number });
        modelBuilder.ApplyConfigurationsFromAssembly(typeof(Tables).Assembly);
    }
}
