namespace JsspMopso.Tables.Tests;

/// <summary>Material dates, dated shifts, and setups for any change.</summary>
public class WeekRuleTests : TableTest
{
    private const string Work = "Job,Step,Machine,Duration (h),Family,Release\na,1,saw,4,red,2027-01-15\na,2,mill,6,blue,";

    [Theory]
    [InlineData("Material date")]
    [InlineData("Not before")]
    [InlineData("Fecha de material")]
    [InlineData("Materialtermin")]
    public void AMaterialDateHoldsItsOwnStep(string header)
    {
        var shop = Read($"Job,Machine,Duration (h),Release,{header}\na,saw,4,2027-01-15,\na,mill,6,,16/01/2027 08:00\na,pack,1,,-").Shop;

        Assert.Equal([null, 32, null], shop.Operations.Select(step => step.NotBefore));
    }

    [Fact]
    public void AJobsMaterialDateHoldsItsFirstStep()
    {
        var shop = ReadFiles(null, ("work", Work), ("jobs", "Job,Material date\na,2027-01-16")).Shop;

        Assert.Equal([24, null], shop.Operations.Select(step => step.NotBefore));
    }

    [Fact]
    public void AShiftWithADateIsWorkedOnce()
    {
        var shop = ReadFiles(null, ("work", Work), ("shifts", "Machine,Days,From,To\nAll,Mon-Fri,06:00,14:00\nmill,2027-01-16,22:00,02:00")).Shop;

        Assert.Equal([new Period(46, 50)], shop.FindMachine("mill")!.Available.ToArray());
        Assert.Empty(shop.FindMachine("saw")!.Available);
    }

    [Fact]
    public void AllStandsForAnyOtherFamily()
    {
        var mill = ReadFiles(null, ("work", Work), ("setups", "Machine,From,To,Duration (h)\nmill,All,All,1\nmill,*,blue,2")).Shop.FindMachine("mill")!;

        Assert.Equal([new SetupRow(null, null, 1), new SetupRow(null, "blue", 2)], mill.SetupRows.ToArray());
    }

    [Fact]
    public void AFamilyMayBeCalledAll()
    {
        var files = ReadFiles(null, ("work", Work.Replace("red", "All", StringComparison.Ordinal)), ("setups", "From,To,Duration (h)\nAll,blue,1"));

        Assert.Equal(new SetupRow("All", "blue", 1), Assert.Single(files.Shop.Machines[0].SetupRows));
    }
}
