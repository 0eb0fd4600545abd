using System.Text;
using ClosedXML.Excel;

namespace JsspMopso.Tables.Tests;

/// <summary>One shop, saved in each of the ways that people save it.</summary>
public class SavedFormTests : TableTest
{
    private const string Expected = "h Ménsula due 8 Saw:1.5 Mill:2; Eje due 6.5 Mill:0.25";

    private static readonly DateTime s_monday = new(2027, 1, 18, 6, 0, 0);

    [Theory]
    [InlineData("Job,Step,Machine,Duration (h),Due\nMénsula,1,Saw,1.5,8\nMénsula,2,Mill,2,8\nEje,1,Mill,0.25,6.5")]
    [InlineData("Job;Step;Machine;Duration (h);Due\nMénsula;1;Saw;1,5;8\nMénsula;2;Mill;2;8\nEje;1;Mill;0,25;6,5")]
    [InlineData("Job\tStep\tMachine\tDuration [hours]\tDue\nMénsula\t1\tSaw\t1,500\t8\nMénsula\t2\tMill\t2\t8\nEje\t1\tMill\t0,25\t6,5")]
    [InlineData("Job,Step,Machine,Duration (h),Due\nMénsula,1,Saw,\"1,5\",8\nMénsula,2,Mill,2,8\nEje,1,Mill,\"0,25\",\"6,5\"")]
    [InlineData("sep=;\nWeek 3, by job;;\nDate;18/01/2027\n;;;;\n\nJob;Step;Machine;Hours;Due\nMénsula;1;Saw;1,5;8\n;;;;\n;2;Mill;2;\n# rush\nEje;1;Mill;0,25;6,5\nTotal;;;3,75")]
    [InlineData("# Job,Step,Machine,duration_h,dueDate\nMénsula,2,Mill,2,\nEje,1,Mill,.25,6.5\nMénsula,1,Saw,1.50,8")]
    [InlineData(" JOB ,\u00A0step, MACHINE ID ,DURATION (H), due date\n Ménsula\u00A0, 1 , \"Saw\", 1.5 ,8\nMÉNSULA,2,Mill\u200B,'2,8\nEje,1, mill ,0.25,6.5")]
    [InlineData("Job,Machine,Hours,Due\nMe\u0301nsula,Saw,1.5,8\nMénsula,Mill,2\nEje,Mill,0.25,6.5")]
    [InlineData("Trabajo;Operación;Máquina;Tiempo (horas);Fecha de entrega\nMénsula;OP10;Saw;1,5;8\n;OP20;Mill;2;\nEje;OP10;Mill;0,25;6,5")]
    [InlineData("Job,Machine,Duration (h),Due (min)\nMénsula,Saw,1:30,480\nMénsula,Mill,2:00:00,480\nEje,Mill,15 min,390")]
    public void EachFormOfCsvGivesTheSameShop(string csv)
    {
        var shop = Read(csv).Shop;

        Assert.Equal(Expected, Describe(shop));
        Assert.Equal(4, shop.Unit.Ticks);
    }

    [Theory]
    [InlineData(65001, true, "\r\n")]
    [InlineData(1200, true, "\r\n")]
    [InlineData(1201, false, "\n")]
    [InlineData(1252, false, "\r")]
    public void EachEncodingGivesTheSameShop(int codePage, bool withMark, string lineEnd)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(codePage) ?? Encoding.GetEncoding(codePage);
        string csv = "Trabajo;Máquina;Horas;Entrega\nMénsula;Saw;1,5;8\n;Mill;2\nEje;Mill;0,25;6,5\n".ReplaceLineEndings(lineEnd);

        Assert.Equal(Expected, Describe(ShopTables.Read([Folder.Write("shop.csv", [.. withMark ? encoding.GetPreamble() : [], .. encoding.GetBytes(csv)])]).Shop));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void AWorkbookMayHoldTextNumbersTimesFormulasAndMergedCells(bool hasSavedResults)
    {
        XLCellValue[][] rows =
        [
            ["Week 3"], [], ["Job", "Machine", "Duration (h)", "Due"], ["Ménsula", "Saw", TimeSpan.FromMinutes(90), "8"], [Blank.Value, "Mill", " 2 "], ["Eje", "Mill", 0, 6.5],
        ];

        var shop = ReadWorkbook(rows, sheet => sheet.Range("A4:A5").Merge().Worksheet.Cell("C6").FormulaA1 = "(D6-6)/2", hasSavedResults).Shop;

        Assert.Equal(Expected, Describe(shop));
    }

    [Fact]
    public void AFormulasRoundingErrorIsNotTakenForPrecision()
    {
        var shop = ReadWorkbook([["Job", "Machine", "Hours"], ["A", "Saw", 1.0 / 3], ["B", "Saw", 0.1 + 0.2]]).Shop;
        Assert.Equal((30, 10, 9), (shop.Unit.Ticks, shop.Jobs[0].Work, shop.Jobs[1].Work));
    }

    [Theory]
    [InlineData("2027-01-18 06:00", "2027-02-05T13:30:00")]
    [InlineData("18/01/2027 6:00", "05/02/2027 13:30")]
    [InlineData("1/18/27 6:00 AM", "2/5/27 1:30 PM")]
    [InlineData("18.01.2027 06:00", "05.02.2027 13:30")]
    [InlineData("Mon 18 Jan 2027 06:00", "Feb 5, 2027 1:30 p.m.")]
    [InlineData("18-ene-27 06:00", "5 de febrero de 2027 13:30")]
    public void DatesAsText(string release, string due) => AssertDates(Read($"Job;Machine;Minutes;Release;Due\nA;Saw;30;{release};{due}").Shop);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void ExcelDatesAlsoFromFormulas(bool hasSavedResults) => AssertDates(ReadWorkbook(
        [["Job", "Machine", "Minutes", "Release", "Due"], ["A", "Saw", 30, s_monday]],
        sheet => sheet.Cell("E2").SetFormulaA1("D2+18+7.5/24").Style.DateFormat.Format = "dd/mm/yyyy hh:mm",
        hasSavedResults).Shop);

    [Fact]
    public void ADueDateWithoutATimeIsTheEndOfThatDay()
    {
        var reading = Read("Job,Machine,Hours,Due\nA,Saw,1,2027-01-18", new TableOptions { Start = s_monday });

        Assert.Equal("h A due 18 Saw:1", Describe(reading.Shop));
        Assert.Contains("A due date without a time means the end of that day.", reading.Notes);
    }

    private static void AssertDates(Shop shop) =>
        Assert.Equal((s_monday, new DateTime(2027, 2, 5, 13, 30, 0)), (shop.Clock!.Start, shop.Clock.ToDateTime(shop.Jobs[0].Due!.Value)));

    [Theory]
    [InlineData("a,M,1,\"\nb,M,2,\"\nc,M,3,x")]
    [InlineData("\"a,M,1,x\npipe 3\",M,3,x")]
    [InlineData("a,M,1,\"x\nb,M,2")]
    public void QuotationMarksThatWouldSwallowRowsAreRefused(string rows) => AssertRefused(() => Read($"job,machine,duration,note\n{rows}"), "line 2", "quotation mark");

    [Fact]
    public void AnInchMarkBesideANoteOfSeveralLinesIsRead() =>
        Assert.Equal("pipe 3\" M:1; b M:2", Describe(Read("job,machine,duration,note\npipe 3\",M,1,\"cut, then\ndeburr\"\nb,M,2,").Shop));
}
