namespace JsspMopso;

/// <summary>The markup, styles and scripts that are built into the library.</summary>
internal static class Embedded
{
    public static string Read(params IEnumerable<string> names) => string.Join('\n', names.Select(ReadOne));

    /// <summary>Puts a text in the place of a comment that names it.</summary>
    public static string Fill(this string template, string place, string text) =>
        template.Replace($"/* {place} */", text, StringComparison.Ordinal);

    private static string ReadOne(string name)
    {
        using var reader = new StreamReader(typeof(Embedded).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
