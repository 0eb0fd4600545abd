namespace JsspMopso.Tables;

/// <summary>Reads a shop from CSV files and Excel workbooks. Tables are recognised by their headers, in English, Spanish, German, French or Portuguese.</summary>
public static class ShopTables
{
    /// <summary>Reads one shop from files, and from the tables in folders.</summary>
    /// <exception cref="InvalidInputException">A table is wrong or ambiguous. The message names the cell, and any option that would settle it.</exception>
    public static TableReading Read(IEnumerable<string> paths, TableOptions? options = null)
    {
        string[] inputs = [.. paths];
        if (inputs.Length == 0 || inputs.Any(string.IsNullOrWhiteSpace))
            throw new InvalidInputException("Name at least one file or folder of tables, and leave no name empty.");

        options ??= new TableOptions();
        return new Reading(inputs[0], new SheetLoader(options).Load(inputs), options).Run();
    }

    /// <summary>Whether a path is one for <see cref="Read"/> rather than for <see cref="ShopFile.Read"/>: by its extension or, for other text, by its headers.</summary>
    public static bool Recognizes(string path, TableOptions? options = null) =>
        Directory.Exists(path) || SheetFiles.HasTableExtension(path) || new SheetLoader(options ?? new TableOptions()).ListsOperations(path);

    /// <summary>Writes a filled-in workbook to start from, which states every rule once.</summary>
    /// <exception cref="InvalidInputException">The path does not end in .xlsx or cannot be written.</exception>
    public static void WriteTemplate(string path)
    {
        if (!SheetFiles.HasExtension(path, ".xlsx"))
            throw new InvalidInputException("The template is a workbook, so its name must end in .xlsx.", path);
        WorkbookWriter.Write(Template.Sheets, path);
    }
}
