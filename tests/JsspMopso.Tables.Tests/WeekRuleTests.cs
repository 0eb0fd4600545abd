namespace JsspMopso.Tables.Tests;

/// <summary>Material dates, deadlines, transfers, outside work, dated and counted shifts, and setups for any change.</summary>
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

        Assert.Equal([(null, null, 1), (null, "blue", 2)], mill.SetupRows.Select(row => (row.From, row.To, row.Duration)));
    }

    [Fact]
    public void AFamilyMayBeCalledAll()
    {
        var files = ReadFiles(null, ("work", Work.Replace("red", "All", StringComparison.Ordinal)), ("setups", "From,To,Duration (h)\nAll,blue,1"));

        Assert.Equal([("All", "blue", 1)], files.Shop.Machines[0].SetupRows.Select(row => (row.From, row.To, row.Duration)));
    }

    [Fact]
    public void AChangeMayBeForbidden()
    {
        var mill = ReadFiles(null, ("work", Work), ("setups", "From,To,Duration (h)\nred,blue,forbidden\nblue,red,1")).Shop.FindMachine("mill")!;

        Assert.Equal((true, false), (mill.Forbids("red", "blue"), mill.Forbids("blue", "red")));
    }

    [Theory]
    [InlineData("Due,Deadline", "5,9", 5L, 9L)]
    [InlineData("Hard deadline", "9", null, 9L)]
    [InlineData("Deadline", "9", 9L, null)]
    public void ADeadlineIsHardIfItSaysSoOrStandsBesideADueDate(string headers, string cells, long? due, long? deadline)
    {
        var job = Read($"Job,Machine,Duration,{headers}\na,saw,4,{cells}").Shop.Jobs[0];

        Assert.Equal((due, deadline), (job.Due, job.Deadline));
    }

    [Theory]
    [InlineData("Transfer quantity", "10", 25L)]
    [InlineData("Transfer quantity", "25%", 25L)]
    [InlineData("Transfer %", "25", 25L)]
    [InlineData("Transfer quantity", "40", null)]
    [InlineData("Transfer quantity", "0", null)]
    [InlineData("Overlap after (min)", "20", 20L)]
    public void ATransferIsTheSetupAndItsShareOfTheRun(string header, string cell, long? overlap)
    {
        var shop = Read($"Job,Quantity,Machine,Setup time (min),Time per unit (min),{header}\na,40,saw,5,2,{cell}\na,40,mill,0,1,").Shop;

        Assert.Equal([overlap, null], shop.Operations.Select(step => step.OverlapAfter));
    }

    [Theory]
    [InlineData("Quantity,Time per unit (min),Transfer quantity\nA,Cook,300,0.6,100\nA,Fill,300,0.3,", 210)]
    [InlineData("Quantity,Time per unit (min),Setup time (min),Transfer quantity\nA,Cook,300,0.6,,100\nA,Fill,300,0.3,15,", 210)]
    [InlineData("Duration (min),Transfer quantity\nA,Cook,180,25%\nA,Fill,80,", 200)]
    public void TheLastTransferIsWorkedOnAfterItArrives(string table, long end)
    {
        var shop = Read($"Job,Machine,{table}").Shop;

        Assert.Equal(end, Dispatcher.Dispatch(shop, DispatchRule.MostWorkRemaining).Makespan);
    }

    [Theory]
    [InlineData("saw", "20,,2", 20 + 10)]
    [InlineData("saw", ",480,", 480)]
    [InlineData("saw", "20,480,", 500)]
    [InlineData("oven", "20,480,", 500)]
    [InlineData("oven", "20,,2", 20 + 10)]
    [InlineData("plater", ",,2", 10)]
    public void ARemakeTakesWhatGoesWithNoQuantityInFull(string machine, string times, long remake)
    {
        var shop = ReadFiles(
            null,
            ("steps", $"Job,Quantity,Machine,Setup time (min),Duration (min),Time per unit (min)\na,100,{machine},{times}"),
            ("machines", "Machine,Oven capacity,Outside\noven,4,no\nplater,,yes")).Shop;
        var plan = Dispatcher.Dispatch(shop, DispatchRule.MostWorkRemaining);

        var today = Replan.From(plan, plan.Makespan).Scrap("a", 0, pieces: 5).Build();

        Assert.Equal(remake, today.FindJob("a (remake)")!.Operations[0].Options[0].Duration);
    }

    [Fact]
    public void ATransferInPiecesNeedsAQuantity() =>
        AssertRefused(() => Read("Job,Machine,Duration,Transfer quantity\na,saw,4,10\na,mill,4,"), "D2", "quantity of job 'a'");

    [Theory]
    [InlineData("80%")]
    [InlineData("80")]
    [InlineData("0.8")]
    public void AMachinesEfficiencyAndFixedSetupChangeItsDurations(string efficiency)
    {
        string machines = $"Machine,Outside,Efficiency,Fixed setup (h)\nsaw,no,{efficiency},1\nmill,yes,,";

        var shop = ReadFiles(null, ("work", Work), ("machines", machines)).Shop;

        Assert.Equal("h a saw:6 mill:6", Describe(shop));
        Assert.Equal([false, true], shop.Machines.Select(machine => machine.IsUnlimited));
    }

    [Fact]
    public void ACrewHandsOverAndItsWorkListSaysWhoseShiftItIs()
    {
        string crew = "Resource,Shift,Count,Days,From,To\nFitter,Early,3,Mon-Fri,06:00,14:00\nFitter,Late,2,Mon-Fri,14:00,22:00";
        var shop = ReadFiles(null, ("work", "Job,Machine,Duration (h),Needs,Release\na,bench,14,Fitter,2027-01-18"), ("resources", crew)).Shop;

        var result = Solver.Builder().StopAfterIterations(1).Build().Solve(shop);
        PlanFile.Write(result, Folder.PathOf("plan.csv"));

        Assert.Equal((3, new DateTime(2027, 1, 18, 20, 0, 0)), (shop.Resources.Length, shop.Clock!.ToDateTime(result.Chosen.Schedule.Makespan)));
        Assert.Contains("Early, then Late", File.ReadAllText(Folder.PathOf("plan.machines.csv")));
    }

    [Fact]
    public void ASetupTimeStandsApartOnlyWhereItsMachineHasSetters()
    {
        string work = "Job,Machine,Duration (min),Setup time (min),Max wait (h),Blocks,Load size\na,saw,20,5,,yes,\na,mill,30,7,2,,\na,kiln,60,,,,3";
        string machines = "Machine,Setters,Oven capacity\nmill,Ana or Ben,\nkiln,,8";

        var shop = ReadFiles(null, ("work", work), ("machines", machines), ("resources", "Resource\nAna\nBen")).Shop;

        Assert.Equal([(25, 0), (30, 7), (60, 0)], shop.Operations.Select(step => (step.Options[0].Duration, step.Options[0].Setup)));
        Assert.Equal([(null, true, 1), (120, false, 1), (null, false, 3)], shop.Operations.Select(step => (step.MaxWait, step.Blocks, step.Size)));
        Assert.Equal((2, 8), (shop.FindMachine("mill")!.Setters.Length, shop.FindMachine("kiln")!.Capacity));
    }

    [Fact]
    public void APlanShowsSettersAndLoadsAndStandsWhenItIsReadBack()
    {
        var shop = Shop.Builder().Resource("Ana").Machine("mill", mill => mill.Setters("Ana")).Machine("kiln", kiln => kiln.Capacity(3))
            .Job("a", job => job.On("mill", 4).Setup(2).On("kiln", 20)).Job("b", job => job.On("kiln", 15)).Build();
        var solver = Solver.Builder().StopAfterIterations(2).Build();
        var result = solver.Solve(shop);

        PlanFile.Write(result, Folder.PathOf("plan.csv"));

        Assert.Contains("2 of 3", File.ReadAllText(Folder.PathOf("plan.csv")));
        Assert.Contains("\nAna,mill,1,a,", File.ReadAllText(Folder.PathOf("plan.machines.csv")));
        Assert.Equal(result.Chosen.Schedule.ToPlacements(), solver.Solve(PlanFile.ReadBack(Folder.PathOf("plan.csv"), shop, 0).Build()).Front[0].Schedule.ToPlacements());
    }

    [Fact]
    public void DatesFollowTheTimeZoneOfTheSettings()
    {
        string work = "Job,Machine,Duration (h),Release,Due\na,saw,4,2027-03-28 00:00,2027-03-28 06:00";

        Assert.Equal("h a due 5 saw:4", Describe(ReadFiles(null, ("work", work), ("settings", "Setting,Value\nTime zone,Europe/Berlin")).Shop));
    }

    [Fact]
    public void APlanThatBreaksADeadlineOpensOnASheetThatSaysSo()
    {
        var shop = Read("Job,Machine,Duration,Hard deadline\na,saw,4,3").Shop;

        PlanFile.Write(Solver.Builder().StopAfterIterations(1).Build().Solve(shop), Folder.PathOf("plan.xlsx"));

        using var workbook = new ClosedXML.Excel.XLWorkbook(Folder.PathOf("plan.xlsx"));
        Assert.Equal("Not feasible", workbook.Worksheet(1).Name);
        Assert.Contains(workbook.Worksheet(1).CellsUsed(), cell => cell.GetString().Contains("after the job's deadline", StringComparison.Ordinal));
    }
}
