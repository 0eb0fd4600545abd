using System.Text.RegularExpressions;

namespace JsspMopso;

/// <summary>Reads matrices and lists that each stand under a title, such as "Processing times:", "Routes:" and "Due dates:".</summary>
/// <remarks>Beside "Machines" the times are by step, as in Taillard's files. Beside "Routes" they are by machine. Their own title may say which.</remarks>
internal sealed partial class TitledMatrices
{
    private readonly Dictionary<Part, Section> _sections = [];
    private readonly List<TextLine> _preamble = [];

    private TitledMatrices(TextLine[] lines)
    {
        var rows = _preamble;
        foreach (var line in lines)
        {
            var (title, rest) = Title(line);
            if (title is not null && PartOf(title) is { } part)
            {
                if (!_sections.TryAdd(part, new Section(line, title, rows = [])))
                    throw line.Error($"There is a second title like {Located.Quote(title)}. Give one shop at a time.");
            }
            else if (title is not null && _sections.Count > 0 && !RowLabel().IsMatch(title))
            {
                throw line.Error($"The title {Located.Quote(title)} is unknown. The titles are times, machines or routes, due dates, release dates and weights.");
            }
            rows.AddRange(Rows(line, rest));
        }
    }

    private enum Part
    {
        Times,
        Machines,
        Due,
        Release,
        Weights,
    }

    /// <summary>Whether there are times under a title, unless that is Taillard's own layout with nothing added.</summary>
    public static bool Recognizes(TextLine[] lines)
    {
        var titled = lines.Index().Where(line => !line.Item.StartsWithDigits && Title(line.Item).Title is { } title && PartOf(title) is not null).ToList();
        Part[] parts = [.. titled.Select(line => PartOf(Title(line.Item).Title!)!.Value)];
        bool IsTaillards((int Index, TextLine Item) line) => line.Item.WordCount == 1
            && (line.Item.StartsWith("Machines") || (TextCollections.IsTimesHeading(line.Item) && line.Index > 0 && lines[line.Index - 1].StartsWithDigits));
        bool HasRowsBelow((int Index, TextLine Item) line) => !Title(line.Item).Data.IsEmpty || Title(lines[Math.Min(line.Index + 1, lines.Length - 1)]).Data.Length > 0;
        bool isSized = parts is [Part.Times] && titled[0].Index + 2 < lines.Length && lines[titled[0].Index + 1].WordCount < lines[titled[0].Index + 2].WordCount;
        return parts.Contains(Part.Times) && !titled.TrueForAll(IsTaillards) && titled.TrueForAll(HasRowsBelow) && !isSized && !lines.Any(TextCollections.IsInstanceHeading);
    }

    public static TextRoute[] Read(TextLine[] lines) => new TitledMatrices(lines).Routes(lines[0]);

    private static (string? Title, ReadOnlyMemory<char> Data) Title(TextLine line) =>
        !char.IsLetter(line.Text.Span[0]) ? (null, line.Text)
        : line.Text.Span.IndexOfAny(':', '=') is >= 0 and var end ? (line.Text[..end].ToString().Trim(), line.Text[(end + 1)..].Trim())
        : (line.Text.ToString().Trim(), default);

    private static Part? PartOf(string title) => Titles().Match(title) is { Success: true } match
        ? Enum.GetValues<Part>().First(part => match.Groups[part.ToString()].Success)
        : null;

    /// <summary>Brackets and commas count as spaces, and a closing bracket ends a row.</summary>
    private static IEnumerable<TextLine> Rows(TextLine line, ReadOnlyMemory<char> text) => text.Span.ContainsAny("[],;")
        ? text.ToString().Split(']', ';').Select(row => TextLine.Of(line.Number, row.Replace('[', ' ').Replace(',', ' ').AsMemory())).Where(row => row.WordCount > 0)
        : text.IsEmpty ? [] : [TextLine.Of(line.Number, text)];

    private static long[] Pairs(long[] machines, Func<int, long> time) => [.. machines.SelectMany((machine, step) => new[] { machine, time(step) })];

    private TextRoute[] Routes(TextLine first)
    {
        var times = _sections.GetValueOrDefault(Part.Times) ?? throw first.Error("Expected a title such as 'Processing times:' above a matrix.");
        SizeLimits.RequireOperations(times.Rows.Sum(row => (long)row.WordCount));
        SizeLine? size = _preamble.LastOrDefault() is { WordCount: >= 2, StartsWithNumber: true, Rest.StartsWithNumber: true } line ? SizeLine.Read(line) : null;
        var routes = _sections.TryGetValue(Part.Machines, out var machines) ? JobShop(times, machines) : FlowShop(times, size);
        if (size is { Jobs: var jobs } && jobs != routes.Length)
            throw times.Line.Error($"The size line announces {jobs} jobs, but this matrix has {routes.Length}.");
        TextRoute.CheckMachines(routes, size?.Machines);

        var (due, release, weights) = (ListOf(Part.Due, routes.Length), ListOf(Part.Release, routes.Length), ListOf(Part.Weights, routes.Length));
        return [.. routes.Select((route, job) => route with { Due = due?[job], Release = release?[job] ?? 0, Weight = weights?[job] })];
    }

    private long[]? ListOf(Part part, int jobs)
    {
        if (!_sections.TryGetValue(part, out var section))
            return null;
        long[] numbers = [.. section.Rows.SelectMany(row => row.Numbers())];
        return numbers.Length == jobs ? numbers : throw section.Line.Error($"There are {jobs} jobs, but {numbers.Length} numbers under this title.");
    }

    private static TextRoute[] JobShop(Section times, Section machines)
    {
        if (machines.Rows.Count != times.Rows.Count)
            throw machines.Line.Error($"There are {times.Rows.Count} rows of times, but {machines.Rows.Count} under this title.");
        var rows = times.Rows.Zip(machines.Rows, (line, route) => (Line: line, Times: line.Numbers(), Route: route.Numbers())).ToList();
        long first = rows.Exists(row => row.Route.Contains(0)) ? 0 : 1;
        bool canBeByMachine = rows.TrueForAll(row => row.Route.Distinct().Count() == row.Route.Length && row.Route.All(machine => (ulong)(machine - first) < (ulong)row.Times.Length));
        bool isSaidByMachine = ByMachine().IsMatch(times.Title);
        if (isSaidByMachine && !canBeByMachine)
            throw times.Line.Error("The times are by machine, but a route repeats a machine or names one that has no column.");

        bool byMachine = isSaidByMachine || (canBeByMachine && machines.Title.Contains("rout", StringComparison.OrdinalIgnoreCase) && !ByStep().IsMatch(times.Title));
        if (!byMachine && rows.Find(row => row.Times.Length != row.Route.Length) is { Line: { } uneven })
            throw uneven.Error("This job has another number of times than of machines.");
        return [.. rows.Select(row => new TextRoute(row.Line, Pairs(row.Route, step => row.Times[byMachine ? row.Route[step] - first : step])))];
    }

    /// <summary>Taillard's flow shops have a row for each machine, which their size line shows.</summary>
    private TextRoute[] FlowShop(Section times, SizeLine? size)
    {
        var rows = times.Rows.ConvertAll(row => row.Numbers());
        if (rows.Count == 0 || times.Rows.Exists(row => row.WordCount != rows[0].Length))
            throw times.Line.Error("Without a matrix of machines this is a flow shop, so each row of times must be as long as the others.");
        bool hasJobsAcross = size?.Machines == rows.Count && size?.Jobs == rows[0].Length && (rows.Count != rows[0].Length || _preamble[^1].WordCount > 2);
        var (jobs, count) = hasJobsAcross ? (rows[0].Length, rows.Count) : (rows.Count, rows[0].Length);
        if (size is { Machines: var announced } && announced != count)
            throw times.Line.Error($"The size line announces {announced} machines, but this matrix has times for {count}.");
        long[] machines = [.. Enumerable.Range(1, count).Select(machine => (long)machine)];
        return [.. Enumerable.Range(0, jobs).Select(job => new TextRoute(times.Line, Pairs(machines, step => hasJobsAcross ? rows[step][job] : rows[job][step])))];
    }

    [GeneratedRegex(
        """
        ^(?:jobs?[ _])? (?: (?<Due>due|deadlines?) | (?<Release>release|ready|arrival) | (?<Weights>weights?)
          | (?<Times>(?:proc(?:ess(?:ing)?)?[ _]?)?times?|durations?)
          | (?<Machines>machines?[ _](?:order|sequence|matrix|rout)\w*|machines$|rout(?:es|ings?)) ) (?![a-z]) [^0-9,]{0,40} $
        """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Titles();

    [GeneratedRegex(@"^j(?:ob)?[ _]?[0-9]+$", RegexOptions.IgnoreCase)]
    private static partial Regex RowLabel();

    [GeneratedRegex(@"(?:by|per|on|each)[ _]machine", RegexOptions.IgnoreCase)]
    private static partial Regex ByMachine();

    [GeneratedRegex(@"(?:by|per|each)[ _](?:step|operation)|route[ _]order", RegexOptions.IgnoreCase)]
    private static partial Regex ByStep();

    private sealed record Section(TextLine Line, string Title, List<TextLine> Rows);
}
