using JsspMopso;
using JsspMopso.Tables;

namespace Board;

/// <summary>A shop from a file, and what its reader had to assume.</summary>
internal sealed record OpenedShop(string Name, Shop Shop, string[] Notes)
{
    public static OpenedShop Read(string path)
    {
        var reading = ShopTables.Recognizes(path) ? ShopTables.Read([path]) : null;
        var shop = reading?.Shop ?? ShopFile.Read(path);
        string?[] notes = [.. reading?.Notes ?? [], reading?.WeightQuestion, .. (reading?.Summary ?? new ShopSummary(shop)).Warnings];
        return new OpenedShop(Path.GetFileName(path), shop, [.. notes.OfType<string>().Distinct()]);
    }

    /// <summary>The readers go by a file's name and take a path, so an upload is saved for as long as they need it.</summary>
    public static async Task<OpenedShop> ReadAsync(string name, Stream upload)
    {
        using var file = new TemporaryFile(name);
        await using (var saved = File.Create(file.Path))
            await upload.CopyToAsync(saved);
        try
        {
            var opened = Read(file.Path);
            return opened with { Notes = [.. opened.Notes.Select(file.WithoutFolder)] };
        }
        catch (InvalidInputException fault)
        {
            throw new InvalidInputException(file.WithoutFolder(fault.Message));
        }
    }
}
