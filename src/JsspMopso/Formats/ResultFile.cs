namespace JsspMopso;

/// <summary>Reads and writes result JSON.</summary>
public static class ResultFile
{
    // A result holds several schedules of its shop.
    private const int MaxMebibytes = 2000;

    /// <summary>Reads a result. Fields that it does not know are passed over.</summary>
    /// <exception cref="InvalidInputException">The file cannot be read or is not a result. The message names the line.</exception>
    public static SavedResult Read(string path) => Located.InFile(path, () => ResultJsonReader.Read(TextFile.Read(path, MaxMebibytes)));

    /// <summary>Reads a result from text.</summary>
    /// <exception cref="InvalidInputException">The text is not a result. The message names the line.</exception>
    public static SavedResult Parse(string json) => ResultJsonReader.Read(TextFile.From(json, MaxMebibytes));

    /// <summary>Writes a result, replacing the file atomically.</summary>
    /// <exception cref="InvalidInputException">The path cannot be written.</exception>
    public static void Write(SolveResult result, string path) => OutputFile.Replace(path, stream => ResultJsonWriter.Write(result, stream));

    /// <summary>The result as result JSON.</summary>
    public static string ToJson(SolveResult result) => OutputFile.ToText(stream => ResultJsonWriter.Write(result, stream));
}
