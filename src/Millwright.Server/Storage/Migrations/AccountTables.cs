using Microsoft.EntityFrameworkCore.Infrastructure;
using Microsoft.EntityFrameworkCore.Migrations;
using Microsoft.EntityFrameworkCore.Migrations.Operations;
using Microsoft.EntityFrameworkCore.Migrations.Operations.Builders;
using Npgsql.EntityFrameworkCore.PostgreSQL.Metadata;

namespace Millwright.Server.Storage.Migrations;

/// <summary>Accounts, sign-ins, keys, secret addresses and the record.</summary>
[DbContext(typeof(Tables))]
[Migration("20261224230000_Accounts")]
internal sealed class AccountTables : Migration
{
    protected override void Up(MigrationBuilder migrationBuilder)
    {
        AddAccounts(migrationBuilder);
        AddSecrets(migrationBuilder);
        AddRecord(migrationBuilder);
    }

    // All but the last four columns are those of ASP.NET Core Identity.
    private static void AddAccounts(MigrationBuilder migration)
    {
        migration.CreateTable(
            "Accounts",
            table => new
            {
                Id = table.Column<string>(),
                UserName = table.Column<string>(nullable: true),
                NormalizedUserName = table.Column<string>(nullable: true),
                Email = table.Column<string>(nullable: true),
                NormalizedEmail = table.Column<string>(nullable: true),
                EmailConfirmed = table.Column<bool>(),
                PasswordHash = table.Column<string>(nullable: true),
                SecurityStamp = table.Column<string>(nullable: true),
                ConcurrencyStamp = table.Column<string>(nullable: true),
                PhoneNumber = table.Column<string>(nullable: true),
                PhoneNumberConfirmed = table.Column<bool>(),
                TwoFactorEnabled = table.Column<bool>(),
                LockoutEnd = table.Column<DateTimeOffset>(nullable: true),
                LockoutEnabled = table.Column<bool>(),
                AccessFailedCount = table.Column<int>(),
                Role = table.Column<int>(),
                IsDisabled = table.Column<bool>(),
                Created = table.Column<long>(),
                LastSignIn = table.Column<long>(nullable: true),
            },
            constraints: table => table.PrimaryKey("PK_Accounts", row => row.Id));
        migration.CreateTable(
            "SignIns",
            table => new
            {
                Id = table.Column<string>(),
                Account = table.Column<string>(nullable: true),
                Stamp = table.Column<string>(),
                LastUsed = table.Column<long>(),
            },
            constraints: table =>
            {
                table.PrimaryKey("PK_SignIns", row => row.Id);
                table.ForeignKey(
                    "FK_SignIns_Accounts", row => row.Account, "Accounts", "Id", onDelete: ReferentialAction.Cascade);
            });
        migration.CreateIndex("IX_Accounts_Name", "Accounts", "NormalizedUserName", unique: true);
        migration.CreateIndex("IX_SignIns_Account", "SignIns", "Account");
    }

    private static void AddSecrets(MigrationBuilder migration)
    {
        migration.CreateTable(
            "AccessKeys",
            table => new
            {
                Id = table.Column<string>(),
                Name = table.Column<string>(),
                Role = table.Column<int>(),
                Digest = table.Column<string>(),
                Author = table.Column<string>(),
                Created = table.Column<long>(),
                LastUsed = table.Column<long>(nullable: true),
            },
            constraints: table => table.PrimaryKey("PK_AccessKeys", row => row.Id));
        migration.CreateTable(
            "SecretAddresses",
            table => new
            {
                Id = table.Column<string>(),
                Secret = table.Column<string>(),
                Subject = table.Column<string>(),
            },
            constraints: table => table.PrimaryKey("PK_SecretAddresses", row => row.Id));
        migration.CreateTable(
            "DataProtectionKeys",
            table => new
            {
                Id = Counted(table.Column<int>()),
                FriendlyName = table.Column<string>(nullable: true),
                Xml = table.Column<string>(nullable: true),
            },
            constraints: table => table.PrimaryKey("PK_DataProtectionKeys", row => row.Id));
        migration.CreateIndex("IX_AccessKeys_Digest", "AccessKeys", "Digest", unique: true);
        migration.CreateIndex("IX_SecretAddresses_Secret", "SecretAddresses", "Secret", unique: true);
    }

    private static void AddRecord(MigrationBuilder migration)
    {
        migration.CreateTable(
            "RecordLines",
            table => new
            {
                Id = Counted(table.Column<long>()),
                Time = table.Column<long>(),
                Author = table.Column<string>(),
                Plant = table.Column<string>(nullable: true),
                Key = table.Column<string>(nullable: true),
                Call = table.Column<string>(),
                Deed = table.Column<string>(),
                Words = table.Column<string>(),
            },
            constraints: table => table.PrimaryKey("PK_RecordLines", row => row.Id));
        migration.CreateIndex("IX_RecordLines_Key", "RecordLines", "Key");
        migration.CreateIndex("IX_RecordLines_Plant", "RecordLines", ["Plant", "Id"]);
    }

    // Each database heeds its own annotation, and passes over the other's.
    private static OperationBuilder<AddColumnOperation> Counted(OperationBuilder<AddColumnOperation> column) => column
        .Annotation("Sqlite:Autoincrement", true)
        .Annotation("Npgsql:ValueGenerationStrategy", NpgsqlValueGenerationStrategy.IdentityByDefaultColumn);
}
