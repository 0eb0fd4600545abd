using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace JsspMopso;

/// <summary>An experiment's runs as CSV. A front is one cell, such as <c>(930 12)(941 7)</c>.</summary>
internal static partial class RunCsv
{
    private const string Header = "shop,algorithm,seed,seconds,evaluations,points,hypervolume,igd_plus,setup,front";
    private const int Columns = 10;

    public static string Write(IEnumerable<ExperimentRun> runs) => string.Concat(runs.Select(Row).Prepend(Header).Select(line => $"{line}\n"));

    /// <summary>The runs, without their indicators.</summary>
    public static IEnumerable<ExperimentRun> Read(string path)
    {
        string[] lines = Encoding.UTF8.GetString(Located.InFile(path, () => TextFile.Read(path, TextFile.MaxShopMebibytes))).Split('\n');
        var rows = lines.Index().Where(line => !string.IsNullOrWhiteSpace(line.Item)).Select(line => (Number: line.Index + 1, Cells: Split(line.Item))).ToList();
        if (rows.Count > 0 && !rows[0].Cells.SequenceEqual(Header.Split(',')))
            throw new InvalidInputException($"This is not an experiment's file, which begins with {Header}. Name another file to write.", path);
        return [.. rows.Skip(1).Select(row => Parse(row.Cells) ?? throw new InvalidInputException("This row is damaged. Delete it to make its run again.", path, row.Number))];
    }

    private static string Row(ExperimentRun run)
    {
        string front = string.Concat(run.Points.Select(point => $"({string.Join(' ', point.Select(value => value.ToString(CultureInfo.InvariantCulture)))})"));
        string figures = string.Create(
            CultureInfo.InvariantCulture,
            $"{run.Seed},{run.Elapsed.TotalSeconds:0.###},{run.Evaluations},{run.Points.Length},{run.Hypervolume:0.######},{run.IgdPlus:0.######}");
        return $"{Escape(run.Shop)},{Escape(run.Solver)},{figures},{run.Setup},{front}";
    }

    private static ExperimentRun? Parse(string[] cells)
    {
        var culture = CultureInfo.InvariantCulture;
        if (cells.Length != Columns || Front().Match(cells[9]) is not { Success: true } front)
            return null;
        try
        {
            var points = front.Groups[1].Captures.Select(point => point.Value.Split(' ').Select(value => long.Parse(value, culture)).ToImmutableArray());
            var run = new ExperimentRun
            {
                Shop = Unguard(cells[0]),
                Solver = Unguard(cells[1]),
                Seed = long.Parse(cells[2], culture),
                Elapsed = TimeSpan.FromSeconds(double.Parse(cells[3], NumberStyles.Float, culture)),
                Evaluations = long.Parse(cells[4], culture),
                Setup = cells[8],
                Points = [.. points],
            };
            return run.Points.Length == int.Parse(cells[5], culture) ? run : null;
        }
        catch (Exception fault) when (fault is FormatException or OverflowException or ArgumentException)
        {
            return null;
        }
    }

    // An apostrophe keeps a spreadsheet from taking a name for a formula.
    private static string Escape(string name)
    {
        string guarded = name.TrimStart() is ['=' or '+' or '-' or '@' or '\'', ..] ? $"'{name}" : name;
        return guarded.AsSpan().ContainsAny(",;\"") ? $"\"{guarded.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : guarded;
    }

    private static string Unguard(string cell) => cell.StartsWith('\'') ? cell[1..] : cell;

    private static string[] Split(string line) =>
        [.. Cell().Matches($",{line.TrimEnd()}").Select(cell => cell.Groups["text"].Value.Replace("\"\"", "\"", StringComparison.Ordinal))];

    [GeneratedRegex("""\G,(?:"(?<text>(?:[^"]|"")*)"|(?<text>[^,]*))""")]
    private static partial Regex Cell();

    [GeneratedRegex(@"^(?:\(([^()]+)\))+$")]
    private static partial Regex Front();
}
