namespace JsspMopso.Tables.Tests;

/// <summary>The forms in which exports give changeovers, dates, progress and hours. Each file is its name, a colon and its rows.</summary>
public class ExportFormTests : TableTest
{
    private const string Painting = "work:Job,Machine,Duration (min),Family\na,booth,30,red\nb,booth,20,white\nc,spray gun,25,red";
    private const string Dated = "work:Job,Machine,Duration (h),Release\na,saw,10,2027-03-01";

    [Theory]
    [InlineData("colours:From,red,white\nred,0,40\nwhite,5,0", 40, 5, 40)]
    [InlineData("colours:,white,red,grey\nred,40,-,1\nwhite,-,5,2", 40, 5, 40)]
    [InlineData("colours:Changeover (h),red,white\nred,,0.5\nwhite,2,", 30, 120, 30)]
    [InlineData("colours:To / From,red,white\nred,0,5\nwhite,40,0", 40, 5, 40)]
    [InlineData("Setups booth:,red,white\nred,0,40\nwhite,5,0", 40, 5, 0)]
    [InlineData("colours:Machine,From,red,white\nbooth,red,0,40\nbooth,white,5,0\nspray gun,red,0,7", 40, 5, 7)]
    public void ChangeoversMayBeAMatrixWhoseRowsAreTheFamilyThatIsLeft(string matrix, long toWhite, long toRed, long onGun)
    {
        var machines = ReadFolder([Painting, matrix], new TableOptions { DefaultUnit = "min" }).Shop.Machines;

        Assert.Equal((toWhite, toRed), (machines[0].SetupBetween("red", "white"), machines[0].SetupBetween("white", "red")));
        Assert.Equal(onGun, machines[1].SetupBetween("red", "white"));
    }

    [Fact]
    public void ChangeoversMayLieBetweenTheJobsThemselves()
    {
        var shop = ReadFolder(["lots:Lot,Machine,Duration\n1,etch,80\n,rinse,5\n2,etch,60", "between:Setup time,1,2\n1,0,12\n2,9,0"]).Shop;

        Assert.Equal(["1", "1", "2"], shop.Operations.Select(step => step.Family));
        Assert.Equal(12, shop.Machines[0].SetupTime(shop.Operations[0], shop.Operations[2]));
    }

    [Theory]
    [InlineData("Due,Weight,Early weight\na,1,saw,2,10,3,2\na,2,mill,6,30,5,0", "a due 30 x5 saw:2 mill:6", 3, 2)]
    [InlineData("Operation due date,Weight\na,1,saw,2,10,4\na,2,mill,6,30,4", "a due 30 x4 saw:2 mill:6", 4, 1)]
    public void EachStepMayHaveADueDateAndTheLastIsTheJobs(string rest, string expected, long weight, long earlyWeight)
    {
        var shop = Read($"Job,Step,Machine,Duration,{rest}").Shop;

        Assert.Equal(expected, Describe(shop));
        Assert.Equal([(10, earlyWeight, weight), default],
            shop.Operations.Select(step => (step.Due?.Time, step.Due?.EarlyWeight, step.Due?.Weight)));
    }

    [Theory]
    [InlineData("Hours remaining", null)]
    [InlineData("Mach hours left", "duration")]
    [InlineData("ZZ", "remaining (h)")]
    public void HoursLeftBesideAnActualStartCountFromNow(string header, string? meaning)
    {
        string csv = $"Job,Step,Machine,{header},Actual start\nring,10,lathe,6,2027-03-01 08:00\nring,20,mill,2,";
        var columns = meaning is null ? [] : new Dictionary<string, string> { [header] = meaning };
        var shop = Read(csv, new TableOptions { Start = new DateTime(2027, 3, 1), Now = "2027-03-04 06:00", Columns = columns }).Shop;

        Assert.Equal((8, 6), (shop.Operations[0].StartedAt, shop.Operations[0].Remaining));
        Assert.Equal(78 + 6 + 2, Solver.Builder().StopAfterIterations(0).Build().Solve(shop).Chosen.Schedule.Makespan);
    }

    [Theory]
    [InlineData("alternatives", "brass f1:35|f2:25; zinc f2:15")]
    [InlineData("route", "brass f1:35 f2:25; zinc f2:15")]
    public void AListOfWhatEachMachineMakesIsAskedAbout(string answer, string expected)
    {
        const string Speeds = "Machine,Product,Time\nf1,brass,35\nf2,brass,25\nf2,zinc,15";
        var remedy = new Remedy("unnumberedRows", answer);

        Assert.Contains(remedy, Assert.Throws<InvalidInputException>(() => Read(Speeds)).Questions[0].Remedies);
        Assert.Equal(expected, Describe(Read(Speeds, Answered(remedy)).Shop));
    }

    [Theory]
    [InlineData("availability:Machine,Date,From,To\nsaw,2027-03-01,06:00,14:00\nsaw,2027-03-02,06:00,14:00")]
    [InlineData("saw:From,To\n2027-03-01 06:00,2027-03-01 14:00\n2027-03-02 06:00,2027-03-02 14:00\n2027-03-03 06:00,2027-03-03 14:00")]
    public void OpenHoursAreToldFromClosures(string hours)
    {
        long Makespan(string kind) => Solver.Builder().StopAfterIterations(0).Build()
            .Solve(ReadFolder([Dated, hours],
                Answered(new Remedy("kind", kind) { Table = hours.Split(':')[0] })).Shop).Chosen.Schedule.Makespan;

        AssertRefused(() => ReadFolder([Dated, hours]), "closed, or when they are open");
        Assert.Equal((32, 18), (Makespan("open-hours"), Makespan("downtime")));
    }

    [Fact]
    public void OvertimeAddsToTheShifts()
    {
        string[] files =
            [Dated, "shifts:Days,From,To\nMon-Fri,06:00,14:00", "extra:Machine,From,To\nsaw,2027-03-01 14:00,2027-03-01 16:00"];
        var shop = ReadFolder(files, Answered(new Remedy("kind", "overtime") { Table = "extra" })).Shop;

        Assert.Equal(16, Solver.Builder().StopAfterIterations(0).Build().Solve(shop).Chosen.Schedule.Makespan);
    }

    [Fact]
    public void OnTheUsersWordAColonPartsMinutesFromSeconds()
    {
        const string Csv = "Job,Machine,Expected Duration\na,saw,60:30";

        Assert.Contains(Read(Csv).Notes, note => note.Contains("are hours and minutes", StringComparison.Ordinal));
        Assert.Equal("min a saw:60.5", Describe(Read(Csv, Answered(new Remedy("unit", "min") { Column = "Expected Duration" })).Shop));
    }

    [Fact]
    public void SetupsAndWaitsThatTheUserNamesAddUp()
    {
        var columns = new Dictionary<string,
            string>
        { ["Setup"] = "setup time", ["Clean (h)"] = "setup time", ["Queue"] = "wait after", ["Move"] = "wait after" };
        var shop = Read("Job,Machine,Duration,Setup,Clean (h),Queue,Move\na,saw,60,10,0.5,,7",
            new TableOptions { Columns = columns, DefaultUnit = "min" }).Shop;

        Assert.Equal((100, 7), (shop.Jobs[0].Work, shop.Operations[0].WaitAfter));
    }

    [Theory]
    [InlineData("gear due 12 hob:5; bush due 4 saw:2", "x:Material,Machine,Duration,Due\ngear,hob,5,12\nbush,saw,2,4")]
    [InlineData("cap saw:20; cap (2) saw:6", "demand:Product,Units\ncap,10\ncap,3", "routing:Product,Machine,Time per unit\ncap,saw,2")]
    public void WithoutNamedOrdersEachProductIsAJob(string expected, params string[] files) =>
        Assert.Equal(expected, Describe(ReadFolder(files).Shop));
}
