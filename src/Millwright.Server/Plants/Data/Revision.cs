using Microsoft.EntityFrameworkCore;
using Millwright.Server.Api;
using Millwright.Server.Storage;
using Millwright.Validation;

namespace Millwright.Server.Plants.Data;

/// <summary>
/// A dataset as it stood at one revision. Each revision is one object for as long as a node keeps it.
/// </summary>
internal sealed record Snapshot(DatasetRow Dataset, int Revision, Problem Problem)
{
    /// <summary>Whether the edit that has returned it made it. One that changes nothing makes no revision.</summary>
    public bool IsNew { get; init; }
}

/// <summary>A revision that is checked and written out, so that storing it takes only a moment.</summary>
internal sealed record Revision(RevisionRow Row, Problem Problem)
{
    // Reading a change costs about as much as reading so many characters of a whole copy.
    private const int ChangeOverhead = 4_000;
    private const int LeastRoom = 100_000;

    /// <exception cref="InputException">The data has faults.</exception>
    public static Revision First(string dataset, Problem data, Author author, string summary)
    {
        ProblemValidator.Require(data);
        return Whole(dataset, 1, data, author, summary);
    }

    /// <exception cref="InputException">The data has faults.</exception>
    public static Revision After(Snapshot head, long room, Problem data, Author author, string summary)
    {
        PlantLimits.Require(head.Revision, PlantLimits.Revisions, "revisions");
        ProblemValidator.Require(data);
        var delta = Delta.Between(head.Problem, data);
        var content = Excerpts.Write(delta.Excerpt);
        var outline = Wire.Write(delta.Outline);
        room -= content.Length + outline.Length + ChangeOverhead;
        if (room < 0)
            return Whole(head.Dataset.Id, head.Revision + 1, data, author, summary);

        // A file says some things in one way only, and every node must see the same.
        var read = delta with { Excerpt = Excerpts.Read(content) };
        var row = RowOf(head.Dataset.Id, head.Revision + 1, author, summary, room, outline, content);
        return new Revision(row, read.Excerpt == delta.Excerpt ? data : read.ApplyTo(head.Problem));
    }

    /// <summary>Within a change of its plant. False if another revision has taken its number.</summary>
    public async Task<bool> TryStore(Tables tables)
    {
        var dataset = await tables.Datasets.AsTracking().FirstAsync(dataset => dataset.Id == Row.Dataset);
        if (dataset.Revision != Row.Number - 1)
            return false;
        Describe(dataset);
        tables.Revisions.Add(Row);
        return true;
    }

    public void Describe(DatasetRow dataset)
    {
        dataset.Revision = Row.Number;
        dataset.Orders = Problem.Jobs.Count;
        dataset.Resources = Problem.Resources.Count;
    }

    private static Revision Whole(string dataset, int number, Problem data, Author author, string summary)
    {
        var content = Excerpts.Write(data);
        if (content.Length > PlantLimits.DataMegabytes << 20)
            throw new RefusedException(413, $"a plant's data may take {PlantLimits.DataMegabytes} MB at most");
        var read = Excerpts.Read(content);
        var row = RowOf(dataset, number, author, summary, content.Length + LeastRoom, outline: null, content);
        return new Revision(row, read == data ? data : read);
    }

    private static RevisionRow RowOf(
        string dataset, int number, Author author, string summary, long room, string? outline, string content) => new()
        {
            Dataset = dataset,
            Number = number,
            Author = author.Name,
            Key = author.Key,
            Summary = PlantLimits.Cut(summary, PlantLimits.SummaryLength),
            Room = room,
            Outline = outline,
            Content = content,
        };
}
