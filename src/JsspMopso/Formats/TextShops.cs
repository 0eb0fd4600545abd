using System.Globalization;

namespace JsspMopso;

/// <summary>Recognises and reads the classic text formats.</summary>
internal static class TextShops
{
    public static void Read(TextLine[] lines, ShopFormat format, string? instance, bool namedFlexible, ShopBuilder shop)
    {
        if (lines.Length == 0)
            throw new InvalidInputException("There is no shop here: the file is empty, or holds only comments.");

        format = format == ShopFormat.Auto ? Recognise(lines) : format;
        if (format is not (ShopFormat.OrLibrary or ShopFormat.Taillard))
            RequireNoInstance(instance);
        TextRoute.AddAll(
            format switch
            {
                ShopFormat.Labelled => Labelled(lines),
                ShopFormat.OrLibrary => OrLibrary(lines, instance, shop),
                ShopFormat.Taillard => Taillard(lines, instance),
                ShopFormat.Auto => StandardOrFlexible(lines, namedFlexible),
                _ => Sized(lines, format),
            },
            shop);
    }

    public static void RequireNoInstance(string? instance)
    {
        if (instance is not null)
            throw new InvalidInputException($"This file holds one shop, so there is no instance {Located.Quote(instance)} to pick.");
    }

    /// <summary>The format, or <see cref="ShopFormat.Auto"/> for the two that only reading can tell apart.</summary>
    private static ShopFormat Recognise(TextLine[] lines) =>
        lines.Any(IsTimesHeading) ? ShopFormat.Taillard
        : lines.Any(IsInstanceHeading) ? ShopFormat.OrLibrary
        : lines.Any(line => line.IsLabelledRow) && !TextLine.IsNumber(lines[^1].Words[0]) ? ShopFormat.Labelled
        : ShopFormat.Auto;

    private static bool IsTimesHeading(TextLine line) => line.Words.Length == 1 && line.StartsWith("Times");

    private static bool IsInstanceHeading(TextLine line) => line.Words.Length == 2 && line.StartsWith("instance");

    private static TextRoute[] StandardOrFlexible(TextLine[] lines, bool namedFlexible)
    {
        bool flexible = namedFlexible || lines.FirstOrDefault(IsSizeLine)?.Words.Length == 3;
        try
        {
            return Sized(lines, flexible ? ShopFormat.Flexible : ShopFormat.Standard);
        }
        catch (InvalidInputException fault) when (ReadsAs(flexible ? ShopFormat.Standard : ShopFormat.Flexible, lines))
        {
            // A damaged flexible file must not pass for a standard one, whose rows are any even run of numbers.
            return flexible
                ? throw new InvalidInputException($"{fault.Cause} If this is not a flexible shop, say so with --format standard.", line: fault.Line)
                : Sized(lines, ShopFormat.Flexible);
        }
    }

    private static bool ReadsAs(ShopFormat format, TextLine[] lines)
    {
        try
        {
            return Sized(lines, format).Length > 0;
        }
        catch (InvalidInputException)
        {
            return false;
        }
    }

    private static bool IsSizeLine(TextLine line) => TextLine.IsNumber(line.Words[0]);

    private static TextRoute[] Sized(TextLine[] lines, ShopFormat format)
    {
        // Words above the size line are a title.
        TextLine[] body = [.. lines.SkipWhile(line => !IsSizeLine(line))];
        if (body is not [var size, .. var rows])
            throw lines[0].Error("This is in no known format. Expected JSON, or a line with the numbers of jobs and machines.");
        if (size.Words.Length is < 2 or > 3)
            throw size.Error($"Expected a size line with the numbers of jobs and machines, but this line has {size.Words.Length} entries.");

        TextRoute[] routes = [.. rows.Select((row, job) => format == ShopFormat.Flexible ? TextRoute.OfOptions($"J{job}", row) : TextRoute.OfPairs($"J{job}", row))];
        if (rows.Length != size.NumberAt(0))
            throw size.Error($"The size line announces {size.NumberAt(0)} jobs, but {rows.Length} rows follow. Each job takes one row.");
        TextRoute.CheckMachines(routes, size.NumberAt(1));
        return routes;
    }

    private static TextRoute[] Labelled(TextLine[] lines)
    {
        // A title could not be told from a mistyped job, so every line must read as a job.
        TextRoute[] routes = [.. lines.Select(LabelledRoute)];
        TextRoute.CheckMachines(routes, announced: null);
        return routes;
    }

    private static TextRoute LabelledRoute(TextLine line)
    {
        if (TextLine.IsNumber(line.Words[0]))
            throw line.Error("The other rows begin with the job's name, but this one has none.");
        return TextRoute.OfPairs(line.Words[0].TrimEnd('-', ':'), line with { Words = [.. line.Words.Skip(1).SkipWhile(word => word is "-" or ":")] });
    }

    private static TextRoute[] OrLibrary(TextLine[] lines, string? instance, ShopBuilder shop)
    {
        int[] headings = [.. Enumerable.Range(0, lines.Length).Where(i => IsInstanceHeading(lines[i]))];
        string[] names = [.. headings.Select(i => lines[i].Words[1])];
        int picked = Pick(names, instance);
        shop.Named(names[picked]);

        var section = lines[(headings[picked] + 1)..(picked + 1 < headings.Length ? headings[picked + 1] : lines.Length)];
        TextLine[] body = [.. section.SkipWhile(line => !IsSizeLine(line) || line.Words.Length != 2).TakeWhile(line => !line.Words[0].StartsWith("++", StringComparison.Ordinal))];
        return body.Length > 0 ? Sized(body, ShopFormat.Standard) : throw lines[headings[picked]].Error("This instance has no line with the numbers of jobs and machines.");
    }

    private static TextRoute[] Taillard(TextLine[] lines, string? instance)
    {
        int[] headings = [.. Enumerable.Range(0, lines.Length).Where(i => IsTimesHeading(lines[i]))];
        int heading = headings[Pick([.. headings.Select((_, i) => (i + 1).ToString(CultureInfo.InvariantCulture))], instance)];
        if (heading == 0 || lines[heading - 1] is not { Words.Length: >= 2 } size)
            throw lines[heading].Error("The line above Times must give the numbers of jobs and machines.");

        var times = Matrix(lines, heading, size);
        heading += times.Length + 1;
        if (heading >= lines.Length || !lines[heading].StartsWith("Machines"))
            throw lines[Math.Min(heading, lines.Length - 1)].Error($"Expected the heading Machines after {times.Length} rows of times.");

        TextRoute[] routes =
        [
            .. Matrix(lines, heading, size).Select((row, job) =>
                new TextRoute($"J{job}", row, [.. row.Numbers().Zip(times[job].Numbers(), (machine, time) => new[] { (machine, time) })])),
        ];
        TextRoute.CheckMachines(routes, size.NumberAt(1));
        return [.. routes.Select((route, job) => route with { Line = times[job] })];
    }

    private static TextLine[] Matrix(TextLine[] lines, int heading, TextLine size)
    {
        TextLine[] rows = [.. lines.Skip(heading + 1).TakeWhile(line => line.StartsWithNumber)];

        // Where the shops have no captions, the next one's size line follows directly.
        if (heading + rows.Length + 1 < lines.Length && IsTimesHeading(lines[heading + rows.Length + 1]) && rows.Length > 0)
            rows = rows[..^1];
        if (rows.Length != size.NumberAt(0))
            throw lines[heading].Error($"The size line announces {size.NumberAt(0)} jobs, but this matrix has {rows.Length} rows.");
        return rows.FirstOrDefault(row => row.Words.Length != size.NumberAt(1)) is { } uneven
            ? throw uneven.Error($"The size line announces {size.NumberAt(1)} machines, but this row has {uneven.Words.Length} entries.")
            : rows;
    }

    private static int Pick(string[] names, string? instance)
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
