namespace JsspMopso;

/// <summary>Recognises and reads the classic text formats.</summary>
internal static class TextShops
{
    private const int RowsToRecognize = 100;

    public static void Read(TextLine[] lines, ShopFormat format, string? instance, bool namedFlexible, ShopBuilder shop)
    {
        if (lines.Length == 0)
            throw new InvalidInputException("There is no shop here: the file is empty, or holds only comments.");

        format = format == ShopFormat.Auto ? Recognize(lines) : format;
        if (format is not (ShopFormat.OrLibrary or ShopFormat.Taillard))
            RequireNoInstance(instance);
        TextRoute.AddAll(
            format switch
            {
                ShopFormat.Labelled => Labelled(lines),
                ShopFormat.OrLibrary => FromOrLibrary(lines, instance, shop),
                ShopFormat.Taillard => TextCollections.Taillard(lines, instance),
                ShopFormat.Titled => TitledMatrices.Read(lines),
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
    private static ShopFormat Recognize(TextLine[] lines) =>
        TitledMatrices.Recognizes(lines) ? ShopFormat.Titled
        : lines.Any(TextCollections.IsTimesHeading) ? ShopFormat.Taillard
        : lines.Any(TextCollections.IsInstanceHeading) ? ShopFormat.OrLibrary
        : !lines[^1].StartsWithNumber && 3 * lines.Take(RowsToRecognize).Count(line => line.IsLabelledRow) >= Math.Min(lines.Length, RowsToRecognize) ? ShopFormat.Labelled
        : ShopFormat.Auto;

    private static InvalidInputException Unknown(TextLine first) => first.Error(
        "This is in no known format. The formats are json (a shop), standard (a size line, then machine and duration pairs for each job), labelled, "
        + "or-library, taillard, flexible, tuples, titled and job-shop-lib; name one with --format to see where the file departs from it. "
        + "A table with headers is read if its name ends in .csv.");

    /// <summary>Whether a file is near enough to a size line and a row for each job for a fault in it to be a slip.</summary>
    private static bool ResemblesSized(TextLine[] lines, bool flexible)
    {
        if (lines.SkipWhile(line => !line.StartsWithNumber).ToArray() is not [{ WordCount: 2 or 3, Rest.StartsWithNumber: true } sizeLine, .. var rows])
            return false;
        long jobs = sizeLine.FirstNumber();
        int fitting = rows.Count(row => row.StartsWithNumber && (flexible || row.WordCount % 2 == 0));
        return 2 * fitting >= rows.Length && rows.Length <= jobs + Math.Max(1, jobs / 2);
    }

    private static TextRoute[] StandardOrFlexible(TextLine[] lines, bool namedFlexible)
    {
        bool flexible = namedFlexible || lines.FirstOrDefault(line => line.StartsWithNumber)?.WordCount == 3;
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
        catch (InvalidInputException fault) when (!namedFlexible && !fault.Cause.Contains("limit", StringComparison.Ordinal) && !ResemblesSized(lines, flexible))
        {
            throw Unknown(lines[0]);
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

    private static TextRoute[] Sized(TextLine[] lines, ShopFormat format)
    {
        // Words above the size line are a title.
        if (lines.SkipWhile(line => !line.StartsWithNumber).ToArray() is not [var sizeLine, .. var rows])
            throw lines[0].Error("Expected a line with the numbers of jobs and machines.");
        if (sizeLine.WordCount is < 2 or > 3)
            throw sizeLine.Error($"Expected a size line with the numbers of jobs and machines, but this line has {sizeLine.WordCount} entries.");

        var size = SizeLine.Read(sizeLine);
        if (format == ShopFormat.Standard)
            SizeLimits.RequireOperations(rows.Sum(TextRoute.CountPairs));
        var routes = Array.ConvertAll(rows, row => format == ShopFormat.Flexible ? TextRoute.OfOptions(row) : TextRoute.OfPairs(row));
        if (rows.Length != size.Jobs)
            throw sizeLine.Error($"The size line announces {size.Jobs} jobs, but {rows.Length} rows follow. Each job takes one row.");
        TextRoute.CheckMachines(routes, size.Machines);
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
        if (line.StartsWithNumber)
            throw line.Error("The other rows begin with the job's name, but this one has none.");
        return TextRoute.OfPairs(line.AfterLabel()) with { Label = line.FirstWord.TrimEnd("-:").ToString() };
    }

    private static TextRoute[] FromOrLibrary(TextLine[] lines, string? instance, ShopBuilder shop)
    {
        var (name, body) = TextCollections.OrLibrary(lines, instance);
        shop.Named(name);
        return Sized(body, ShopFormat.Standard);
    }
}
