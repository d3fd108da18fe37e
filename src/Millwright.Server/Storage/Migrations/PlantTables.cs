using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;

namespace Millwright.Server.Storage.Migrations;

/// <summary>Plants, with their data, events and plans.</summary>
[DbContext(typeof(Tables))]
[Migration("20261224000000_PlantTables")]
internal sealed class PlantTables : Migration
{
    protected override void Up(MigrationBuilder migrationBuilder)
    {
        migrationBuilder.AddColumn<string>("Failure", "Runs", nullable: true);
        migrationBuilder.AddColumn<string>("Guide", "Runs", nullable: true);
        CreatePlants(migrationBuilder);
        CreateDatasets(migrationBuilder);
        CreateRevisions(migrationBuilder);
        CreateEvents(migrationBuilder);
        CreatePlans(migrationBuilder);
        foreach (var table in (string[])["Plants", "Datasets", "Revisions", "Events", "Plans"])
            migrationBuilder.CreateIndex($"IX_{table}_Key", table, "Key", unique: true);
        migrationBuilder.CreateIndex("IX_Datasets_Plant", "Datasets", "Plant");
        migrationBuilder.CreateIndex("IX_Events_Dataset", "Events", ["Dataset", "Plan"]);
        migrationBuilder.CreateIndex("IX_Plans_Dataset", "Plans", "Dataset");
        migrationBuilder.CreateIndex("IX_Plans_Run", "Plans", "Run");
        migrationBuilder.CreateIndex("IX_Plans_Problem", "Plans", "Problem");
    }

    private static void CreatePlants(MigrationBuilder migrationBuilder) => migrationBuilder.CreateTable(
        "Plants",
        table => new
        {
            Id = table.Column<string>(),
            Author = table.Column<string>(),
            Created = table.Column<long>(),
            Key = table.Column<string>(nullable: true),
            Name = table.Column<string>(),
            Version = table.Column<long>(),
            Changed = table.Column<long>(),
            Published = table.Column<int>(nullable: true),
            NowFollows = table.Column<int>(),
            Deleted = table.Column<long>(nullable: true),
            DeletedBy = table.Column<string>(nullable: true),
        },
        constraints: table => table.PrimaryKey("PK_Plants", row => row.Id));

    private static void CreateDatasets(MigrationBuilder migrationBuilder) => migrationBuilder.CreateTable(
        "Datasets",
        table => new
        {
            Id = table.Column<string>(),
            Author = table.Column<string>(),
            Created = table.Column<long>(),
            Key = table.Column<string>(nullable: true),
            Plant = table.Column<string>(),
            Name = table.Column<string>(),
            Base = table.Column<int>(nullable: true),
            Revision = table.Column<int>(),
            Orders = table.Column<int>(),
            Resources = table.Column<int>(),
            Adopted = table.Column<int>(nullable: true),
            Deleted = table.Column<long>(nullable: true),
        },
        constraints: table =>
        {
            table.PrimaryKey("PK_Datasets", row => row.Id);
            table.ForeignKey("FK_Datasets_Plants", row => row.Plant, "Plants", "Id");
        });

    private static void CreateRevisions(MigrationBuilder migrationBuilder) => migrationBuilder.CreateTable(
        "Revisions",
        table => new
        {
            Dataset = table.Column<string>(),
            Number = table.Column<int>(),
            Author = table.Column<string>(),
            Created = table.Column<long>(),
            Key = table.Column<string>(nullable: true),
            Summary = table.Column<string>(),
            Plan = table.Column<int>(nullable: true),
            Room = table.Column<long>(),
            Outline = table.Column<string>(nullable: true),
            Content = table.Column<string>(),
        },
        constraints: table =>
        {
            table.PrimaryKey("PK_Revisions", row => new { row.Dataset, row.Number });
            table.ForeignKey("FK_Revisions_Datasets", row => row.Dataset, "Datasets", "Id");
        });

    private static void CreateEvents(MigrationBuilder migrationBuilder) => migrationBuilder.CreateTable(
        "Events",
        table => new
        {
            Id = table.Column<string>(),
            Author = table.Column<string>(),
            Created = table.Column<long>(),
            Key = table.Column<string>(nullable: true),
            Dataset = table.Column<string>(),
            Kind = table.Column<int>(),
            Plan = table.Column<int>(nullable: true),
            Withdrawn = table.Column<long>(nullable: true),
            WithdrawnBy = table.Column<string>(nullable: true),
            Summary = table.Column<string>(),
            Content = table.Column<string>(),
        },
        constraints: table =>
        {
            table.PrimaryKey("PK_Events", row => row.Id);
            table.ForeignKey("FK_Events_Datasets", row => row.Dataset, "Datasets", "Id");
        });

    private static void CreatePlans(MigrationBuilder migrationBuilder) => migrationBuilder.CreateTable(
        "Plans",
        table => new
        {
            Plant = table.Column<string>(),
            Number = table.Column<int>(),
            Author = table.Column<string>(),
            Created = table.Column<long>(),
            Key = table.Column<string>(nullable: true),
            Dataset = table.Column<string>(),
            Name = table.Column<string>(),
            Run = table.Column<string>(),
            Problem = table.Column<string>(),
            Revision = table.Column<int>(),
            Base = table.Column<int>(nullable: true),
            AsOf = table.Column<string>(nullable: true),
            Deleted = table.Column<long>(nullable: true),
            Published = table.Column<long>(nullable: true),
            PublishedBy = table.Column<string>(nullable: true),
            PublishedRevision = table.Column<int>(nullable: true),
            Events = table.Column<string>(),
            Notes = table.Column<string>(),
            Findings = table.Column<string>(),
        },
        constraints: table =>
        {
            table.PrimaryKey("PK_Plans", row => new { row.Plant, row.Number });
            table.ForeignKey("FK_Plans_Datasets", row => row.Dataset, "Datasets", "Id");
            table.ForeignKey("FK_Plans_Runs", row => row.Run, "Runs", "Id");
        });
}
