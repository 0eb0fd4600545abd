using System.Globalization;

namespace JsspMopso;

/// <summary>Reads the two text formats that hold several shops: the OR-Library's and Taillard's.</summary>
internal static class TextCollections
{
    public static bool IsTimesHeading(TextLine line) => line.WordCount == 1 && line.StartsWith("Times");

    public static bool IsInstanceHeading(TextLine line) => line.WordCount == 2 && line.StartsWith("instance");

    /// <summary>The name and the lines of one standard shop in the OR-Library's collection.</summary>
    public static (string Name, TextLine[] Lines) OrLibrary(TextLine[] lines, string? instance)
    {
        int[] headings = [.. Enumerable.Range(0, lines.Length).Where(i => IsInstanceHeading(lines[i]))];
        string[] names = [.. headings.Select(i => lines[i].Rest.FirstWord.ToString())];
        int picked = Pick(names, instance);

        var section = lines[(headings[picked] + 1)..(picked + 1 < headings.Length ? headings[picked + 1] : lines.Length)];
        TextLine[] body = [.. section.SkipWhile(line => !line.StartsWithNumber || line.WordCount != 2).TakeWhile(line => line.FirstWord is not ['+', '+', ..])];
        return body.Length > 0 ? (names[picked], body) : throw lines[headings[picked]].Error("This instance has no line with the numbers of jobs and machines.");
    }

    public static TextRoute[] Taillard(TextLine[] lines, string? instance)
    {
        int[] headings = [.. Enumerable.Range(0, lines.Length).Where(i => IsTimesHeading(lines[i]))];
        int heading = headings[Pick([.. headings.Select((_, i) => (i + 1).ToString(CultureInfo.InvariantCulture))], instance)];
        if (heading == 0 || lines[heading - 1].WordCount < 2)
            throw lines[heading].Error("The line above Times must give the numbers of jobs and machines.");

        var size = SizeLine.Read(lines[heading - 1]);
        var times = Matrix(lines, heading, size);
        heading += times.Length + 1;
        if (heading >= lines.Length || !lines[heading].StartsWith("Machines"))
            throw lines[Math.Min(heading, lines.Length - 1)].Error($"Expected the heading Machines after {times.Length} rows of times.");
        SizeLimits.RequireOperations(times.Sum(row => row.WordCount));

        TextRoute[] routes = [.. Matrix(lines, heading, size).Select((row, job) => new TextRoute(row, Interleave(row.Numbers(), times[job].Numbers())))];
        TextRoute.CheckMachines(routes, size.Machines);
        return [.. routes.Select((route, job) => route with { Line = times[job] })];
    }

    private static long[] Interleave(long[] machines, long[] times) => [.. Enumerable.Range(0, 2 * times.Length).Select(i => (i % 2 == 0 ? machines : times)[i / 2])];

    private static TextLine[] Matrix(TextLine[] lines, int heading, SizeLine size)
    {
        TextLine[] rows = [.. lines.Skip(heading + 1).TakeWhile(line => line.StartsWithDigits)];

        // Where the shops have no captions, the next one's size line follows directly.
        if (heading + rows.Length + 1 < lines.Length && IsTimesHeading(lines[heading + rows.Length + 1]) && rows.Length > 0)
            rows = rows[..^1];
        if (rows.Length != size.Jobs)
            throw lines[heading].Error($"The size line announces {size.Jobs} jobs, but this matrix has {rows.Length} rows.");
        return rows.FirstOrDefault(row => row.WordCount != size.Machines) is { } uneven
            ? throw uneven.Error($"The size line announces {size.Machines} machines, but this row has {uneven.WordCount} entries.")
            : rows;
    }

    public static int Pick(string[] names, string? instance)
    {
        if (names.Length == 0)
            throw new InvalidInputException("The file holds no shop in this format.");
        if (instance is null && names.Length == 1)
            return 0;

        int named = Array.FindIndex(names, name => name.Equals(instance, StringComparison.OrdinalIgnoreCase));
        if (named >= 0)
            return named;
        if (int.TryParse(instance, NumberStyles.None, CultureInfo.InvariantCulture, out int number) && number >= 1 && number <= names.Length)
            return number - 1;
        string problem = instance is null ? $"The file holds {names.Length} shops" : $"The file has no instance {Located.Quote(instance)}";
        throw new InvalidInputException($"{problem}. Pick one with --instance: {string.Join(", ", names)}.");
    }
}
