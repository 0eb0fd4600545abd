using System.IO.Compression;
using System.Xml;

namespace JsspMopso.Tables;

/// <summary>Reads the cells of an .xlsx file, and nothing else in it.</summary>
/// <remarks>
/// The parts are streamed here, and ClosedXML only writes and calculates. Its loader makes every cell that a range claims
/// and recurses on nesting, so a file of a few kilobytes can hang it or end the process.
/// </remarks>
internal sealed class WorkbookReader(string path, ZipArchive zip)
{
    private const int MaxUnpackedMebibytes = 512;

    private readonly Dictionary<string, ZipArchiveEntry> _parts =
        zip.Entries.DistinctBy(PartName, StringComparer.OrdinalIgnoreCase).ToDictionary(PartName, StringComparer.OrdinalIgnoreCase);

    public static List<Sheet> Read(string path) => TextFile.Open(path, file =>
    {
        if (!SheetFiles.HasExtension(path, ".xlsx", ".xlsm"))
            throw new InvalidInputException("This kind of workbook cannot be read. Save it as .xlsx or as CSV.");
        try
        {
            // .NET unpacks no more of an entry than its header states, so the headers can be trusted for this.
            TextFile.RequireSize(file.CanSeek ? file.Length : 0, MaxUnpackedMebibytes);
            using var zip = new ZipArchive(file, ZipArchiveMode.Read);
            TextFile.RequireSize((long)Math.Min(zip.Entries.Sum(entry => (double)(ulong)entry.Length), long.MaxValue / 2), MaxUnpackedMebibytes, "unpacked workbook");
            return new WorkbookReader(path, zip).ReadSheets();
        }
        catch (Exception fault) when (fault is InvalidDataException or XmlException or FormatException or OverflowException or NotSupportedException)
        {
            throw new InvalidInputException($"The workbook cannot be opened: it may be damaged or have a password. {fault.Message}", innerException: fault);
        }
    });

    private static string PartName(ZipArchiveEntry entry) => "/" + entry.FullName.Replace('\\', '/').TrimStart('/');

    private List<Sheet> ReadSheets()
    {
        string main = LinksOf("/").Find(link => link.Kind == "officeDocument")?.Target ?? throw new InvalidDataException("It names no workbook.");
        var links = LinksOf(main);
        var book = new WorkbookIndex();
        book.ReadWorkbook(Open(main));
        if (links.Find(link => link.Kind == "styles") is { } styles)
            book.ReadStyles(Open(styles.Target));
        if (links.Find(link => link.Kind == "sharedStrings") is { } strings)
            book.ReadStrings(Open(strings.Target));

        var targets = links.DistinctBy(link => link.Id).ToDictionary(link => link.Id);
        List<Worksheet> worksheets =
        [
            .. book.Tabs.Select(tab => (tab.Name, tab.IsHidden, Link: targets.GetValueOrDefault(tab.LinkId) ?? throw new InvalidDataException($"The sheet '{tab.Name}' is missing.")))
                .Where(tab => tab.Link.Kind == "worksheet")
                .DistinctBy(tab => tab.Link.Target, StringComparer.OrdinalIgnoreCase)
                .Select(tab => new Worksheet(new Sheet(path, tab.Name, delimiter: null) { IsHidden = tab.IsHidden }, book, Open(tab.Link.Target))),
        ];
        bool wasCalculated = links.Exists(link => link.Kind == "calcChain") || worksheets.Exists(worksheet => worksheet.HasResults);
        worksheets.ForEach(worksheet => worksheet.SortZeros(wasCalculated && !book.AsksForCalculation));
        if (worksheets.Exists(worksheet => worksheet.OpenFormulas.Count > 0))
            Calculator.FillIn(worksheets, book);
        return worksheets.Count > 0 ? worksheets.ConvertAll(worksheet => worksheet.ToSheet()) : throw new InvalidDataException("It has no worksheet.");
    }

    private XmlPart Open(string part) => new((_parts.GetValueOrDefault(part) ?? throw new InvalidDataException($"Its part {part} is missing.")).Open());

    private List<Link> LinksOf(string part)
    {
        int nameStart = part.LastIndexOf('/') + 1;
        using var xml = Open($"{part[..nameStart]}_rels/{part[nameStart..]}.rels");
        var folder = new Uri($"part://package{part[..nameStart]}");
        return
        [
            .. xml.Elements().Where(name => name == "Relationship" && xml["TargetMode"] != "External").Select(_ => new Link(
                xml.Required("Id"), xml.Required("Type").Split('/')[^1], Uri.UnescapeDataString(new Uri(folder, xml.Required("Target")).AbsolutePath))),
        ];
    }

    private sealed record Link(string Id, string Kind, string Target);
}
