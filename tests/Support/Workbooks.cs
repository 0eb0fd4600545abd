using System.IO.Compression;
using System.Text;

namespace JsspMopso.Testing;

/// <summary>Writes workbooks part by part, as programs other than ClosedXML do.</summary>
internal static class Workbooks
{
    private const string Main = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
    private const string Kinds = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    /// <summary>One sheet. Style 1 is a date, 2 an elapsed time, and 3 a number followed by the word "days".</summary>
    public static Dictionary<string, string> Parts(string rows, string afterRows = "", string inWorkbook = "", string strings = "") => new()
    {
        ["_rels/.rels"] = Links(("officeDocument", "xl/workbook.xml")),
        ["xl/_rels/workbook.xml.rels"] = Links(("worksheet", "/xl/worksheets/sheet1.xml"), ("styles", "styles.xml"), ("sharedStrings", "sharedStrings.xml")),
        ["xl/workbook.xml"] = $"<workbook {Main} xmlns:r='{Kinds}'><sheets><sheet name='Plan' sheetId='1' r:id='worksheet'/></sheets>{inWorkbook}</workbook>",
        ["xl/styles.xml"] = $"""
            <styleSheet {Main}><numFmts><numFmt numFmtId='164' formatCode='[h]:mm'/><numFmt numFmtId='165' formatCode='[Red]0 "days"'/></numFmts>
            <cellStyleXfs><xf numFmtId='14'/></cellStyleXfs><cellXfs><xf/><xf numFmtId='22'/><xf numFmtId='164'/><xf numFmtId='165'/></cellXfs></styleSheet>
            """,
        ["xl/sharedStrings.xml"] = $"<sst {Main}>{strings}</sst>",
        ["xl/worksheets/sheet1.xml"] = $"<worksheet {Main}><sheetData>{rows}</sheetData>{afterRows}</worksheet>",
    };

    /// <summary>A row of cells given as XML, as digits or as text.</summary>
    public static string Row(params string[] cells) => $"<row>{string.Concat(cells.Select(cell =>
        cell.StartsWith('<') ? cell : cell.All(char.IsAsciiDigit) ? $"<c><v>{cell}</v></c>" : $"<c t='inlineStr'><is><t>{cell}</t></is></c>"))}</row>";

    public static byte[] Zip(Dictionary<string, string> parts)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, xml) in parts)
            {
                using var entry = zip.CreateEntry(name, CompressionLevel.Fastest).Open();
                entry.Write(Encoding.UTF8.GetBytes(xml));
            }
        }
        return bytes.ToArray();
    }

    /// <summary>Makes the archive's directory claim another unpacked size for its last part.</summary>
    public static byte[] Claiming(byte[] zip, uint size)
    {
        const int SizeOffset = 24;
        BitConverter.TryWriteBytes(zip.AsSpan(zip.AsSpan().LastIndexOf("PK\x01\x02"u8) + SizeOffset), size);
        return zip;
    }

    private static string Links(params (string Kind, string Target)[] links) =>
        $"<Relationships>{string.Concat(links.Select(link => $"<Relationship Id='{link.Kind}' Type='{Kinds}/{link.Kind}' Target='{link.Target}'/>"))}</Relationships>";
}
