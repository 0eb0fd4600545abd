using ClosedXML.Excel;
using static JsspMopso.Testing.Workbooks;

namespace JsspMopso.Tables.Tests;

/// <summary>What a workbook's formats, and what it hides, do to the reading of its cells.</summary>
public class CellFormatTests : TableTest
{
    private const double Monday = 46405;

    [Theory]
    [InlineData("14", 48)]
    [InlineData("56", 48)]
    [InlineData("[$-411]ggge\"年\"m\"月\"d\"日\"", 48)]
    [InlineData("22", 24)]
    [InlineData("47", 24)]
    [InlineData("h:mm", 24)]
    public void AmongTimesOnlyAFormatWithoutOneMeansTheWholeDay(string format, int due)
    {
        var reading = ReadWorkbook([["Job", "Machine", "Hours", "Release", "Due"], ["a", "saw", 1, Monday, Monday + 0.5], ["b", "saw", 1, Monday, Monday + 1]], sheet =>
        {
            sheet.Range("D2:E3").Style.NumberFormat.NumberFormatId = 22;
            var shown = sheet.Cell("E3").Style.NumberFormat;
            _ = int.TryParse(format, out int id) ? shown.SetNumberFormatId(id) : shown.SetFormat(format);
        });

        Assert.Equal($"h a due 12 saw:1; b due {due} saw:1", Describe(reading.Shop));
    }

    [Theory]
    [InlineData("0000", "0010")]
    [InlineData("\"M-\"000", "M-010")]
    [InlineData("0.00", "10")]
    public void ACodeIsNamedAsItIsShown(string format, string name) => Assert.Equal(
        $"a {name}:10",
        Describe(ReadWorkbook([["Job", "Machine", "Duration"], ["a", 10, 10]], sheet => sheet.Range("B2:C2").Style.NumberFormat.Format = format).Shop));

    [Fact]
    public void HiddenSheetsAreSkippedAndHiddenRowsKept()
    {
        var reading = ReadWorkbook([["Job", "Machine", "Duration"], ["a", "saw", 1], ["b", "saw", 2]], sheet =>
        {
            sheet.CopyTo("Backup").Visibility = XLWorksheetVisibility.VeryHidden;
            sheet.Row(3).Hide();
        });

        Assert.Equal("a saw:1; b saw:2", Describe(reading.Shop));
        Assert.Equal(2, reading.Notes.Count(note => note.Contains("hidden", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("#NV")]
    [InlineData("#BEZUG!")]
    [InlineData("#¿NOMBRE?")]
    [InlineData("#Н/Д")]
    [InlineData("#GETTING_DATA")]
    [InlineData("Err:502")]
    public void AnErrorInAnyLanguageIsNoName(string error) => AssertRefused(() => Read($"Job,Machine,Duration\na,{error},1"), "Cell B2", error);

    [Fact]
    public void ANameMayBeginWithAHash() => Assert.Equal("a #A1:1", Describe(Read("Job,Machine,Duration\na,#A1,1").Shop));

    [Theory]
    [InlineData("10:59:59.9999999999984025", 660)]
    [InlineData("36:00:00.000", 2160)]
    [InlineData("PT1H30M", 90)]
    public void AStrictWorkbookWritesItsTimesOut(string time, int minutes)
    {
        byte[] workbook = Zip(Parts(Row("Job", "Machine", "Duration") + Row("a", "saw", $"<c s='2' t='d'><v>{time}</v></c>")));
        Assert.Equal($"min a saw:{minutes}", Describe(ShopTables.Read([Folder.Write("shop.xlsx", workbook)]).Shop));
    }
}
