namespace JsspMopso.Tables;

/// <summary>Which files hold tables.</summary>
internal static class SheetFiles
{
    public static bool HasExtension(string path, params string[] extensions) => extensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase);

    public static bool IsWorkbook(string path) => HasExtension(path, ".xlsx", ".xlsm", ".xls", ".xlsb", ".ods");

    public static bool HasTableExtension(string path) => IsWorkbook(path) || HasExtension(path, ".csv", ".tsv");

    /// <summary>A folder's tables by name, without the lock files and hidden files that office programs leave.</summary>
    public static string[] In(string folder)
    {
        try
        {
            return [.. Directory.GetFiles(folder).Where(file => (HasTableExtension(file) || HasExtension(file, ".txt")) && Path.GetFileName(file) is not (['.', ..] or ['~', '$', ..])).Order(StringComparer.Ordinal)];
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new InvalidInputException($"The folder cannot be read. {fault.Message}", folder, innerException: fault);
        }
    }
}
