using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;

namespace Millwright.Server.Storage.Migrations;

/// <summary>It names no column type, so that each database picks its own. Long texts come last, where SQLite can skip them.</summary>
[DbContext(typeof(Tables))]
[Migration("20261223000000_FirstTables")]
internal sealed class FirstTables : Migration
{
    protected override void Up(MigrationBuilder migrationBuilder)
    {
        migrationBuilder.CreateTable(
            "Problems",
            table => new
            {
                Id = table.Column<string>(),
                Created = table.Column<long>(),
                Key = table.Column<string>(nullable: true),
                Fingerprint = table.Column<string>(nullable: true),
                Name = table.Column<string>(),
                Parent = table.Column<string>(nullable: true),
                AsOf = table.Column<string>(nullable: true),
                Jobs = table.Column<int>(),
                Operations = table.Column<int>(),
                Notes = table.Column<string>(),
                Content = table.Column<string>(),
            },
            constraints: table => table.PrimaryKey("PK_Problems", row => row.Id));
        migrationBuilder.CreateTable(
            "Runs",
            table => new
            {
                Id = table.Column<string>(),
                Created = table.Column<long>(),
                Key = table.Column<string>(nullable: true),
                Fingerprint = table.Column<string>(nullable: true),
                Problem = table.Column<string>(),
                State = table.Column<int>(),
                IsCancelled = table.Column<bool>(),
                Ended = table.Column<long>(nullable: true),
                Objective = table.Column<double>(nullable: true),
                LowerBound = table.Column<double>(nullable: true),
                Rank = table.Column<double>(nullable: true),
                Error = table.Column<string>(nullable: true),
                Parent = table.Column<string>(nullable: true),
                Request = table.Column<string>(),
                Notes = table.Column<string>(),
                Trace = table.Column<string>(),
                Schedule = table.Column<string>(nullable: true),
                Start = table.Column<string>(nullable: true),
                Before = table.Column<string>(nullable: true),
                Situation = table.Column<string>(nullable: true),
            },
            constraints: table =>
            {
                table.PrimaryKey("PK_Runs", row => row.Id);
                table.ForeignKey("FK_Runs_Problems", row => row.Problem, "Problems", "Id", onDelete: ReferentialAction.Cascade);
            });
        migrationBuilder.CreateTable(
            "Shares",
            table => new
            {
                Run = table.Column<string>(),
                Number = table.Column<int>(),
                State = table.Column<int>(),
                Threads = table.Column<int>(),
                Node = table.Column<string>(nullable: true),
                Attempt = table.Column<int>(),
                Beat = table.Column<long>(),
                Seconds = table.Column<double>(),
                Iterations = table.Column<long>(),
            },
            constraints: table =>
            {
                table.PrimaryKey("PK_Shares", row => new { row.Run, row.Number });
                table.ForeignKey("FK_Shares_Runs", row => row.Run, "Runs", "Id", onDelete: ReferentialAction.Cascade);
            });
        migrationBuilder.CreateIndex("IX_Problems_Key", "Problems", "Key", unique: true);
        migrationBuilder.CreateIndex("IX_Runs_Key", "Runs", "Key", unique: true);
        migrationBuilder.CreateIndex("IX_Runs_Problem", "Runs", "Problem");
        migrationBuilder.CreateIndex("IX_Runs_State", "Runs", "State");
        migrationBuilder.CreateIndex("IX_Shares_State", "Shares", ["State", "Run"]);
    }
}
