using System.Globalization;

namespace JsspMopso.Tables.Tests;

/// <summary>Every time that a plan is written with reads back as the same tick.</summary>
public class PlanTimeTests : TableTest
{
    private static readonly TimeZoneInfo s_berlin = TimeZoneInfo.FindSystemTimeZoneById("Europe/Berlin");

    [Theory]
    [InlineData("Europe/Berlin", "2027-03-28", "00:10:00")]
    [InlineData("Europe/Berlin", "2027-10-31", "00:10:00")]
    [InlineData("Europe/Berlin", "2027-10-30", "02:00:00")]
    [InlineData("Europe/London", "2027-10-31", "00:10:00")]
    [InlineData("America/Havana", "2027-03-13 22:00", "00:10:00")]
    [InlineData("America/Havana", "2027-11-06 22:00", "00:10:00")]
    [InlineData("America/Santiago", "2027-04-03 21:00", "00:10:00")]
    [InlineData("Australia/Lord_Howe", "2027-04-04", "00:10:00")]
    [InlineData("Pacific/Apia", "2011-12-29 12:00", "01:00:00")]
    [InlineData("Europe/Berlin", "2027-10-31 02:59:55", "00:00:00.36")]
    [InlineData("UTC", "2027-01-18", "00:00:00.0000036")]
    [InlineData("UTC", "1900-12-31 20:00", "00:10:00")]
    [InlineData("UTC", "8999-12-31 20:00", "00:10:00")]
    public void OnAnyClock(string zone, string start, string tick) => AssertReadsBack(Shop.Builder().Clock(
        DateTime.Parse(start, CultureInfo.InvariantCulture),
        TimeSpan.Parse(tick, CultureInfo.InvariantCulture),
        TimeZoneInfo.FindSystemTimeZoneById(zone)));

    [Theory]
    [InlineData(3)]
    [InlineData(36_000_000)]
    public void InAnyUnit(long ticks) => AssertReadsBack(Shop.Builder().Unit(new TimeUnit("h", ticks)));

    [Fact]
    public void AnOlderPlanKeepsItsPinAtTheHourToWhichTheClocksGoForward()
    {
        var shop = Shop.Builder().Clock(new DateTime(2027, 3, 28), TimeSpan.FromMinutes(1), s_berlin)
            .Job("a", job => job.Due(150).On("m", 120).Id("10").On("n", 30).Id("20")).Build();
        string plan = Folder.Write("plan.csv", """
            Job,Step,Machine,Start,End,Work (min),Due,Pin,Step id,Release,Earliest job end
            a,1,m,2027-03-28 00:00,2027-03-28 03:00,120,2027-03-28 03:30,,10,2027-03-28 00:00,2027-03-28 03:30
            a,2,n,2027-03-28 03:00,2027-03-28 03:30,30,2027-03-28 03:30,time,20,2027-03-28 00:00,2027-03-28 03:30
            """);

        Assert.Equal(120, PlanFile.ReadBack(plan, shop, now: 30).Build().Operations[1].Pin?.Start);
        Assert.Equal([120, 150], PlanFile.ReadBack(plan, shop, now: 600).Build().Operations.Select(step => step.EndedAt));
    }

    [Fact]
    public void AnOlderPlanOpensThoughItDoesNotTellThePassesOfAnHourApart()
    {
        var shop = Shop.Builder().Clock(new DateTime(2027, 10, 31), TimeSpan.FromMinutes(1), s_berlin)
            .Job("a", job => job.On("m", 170).On("m", 20).On("n", 30)).Build();
        string plan = Folder.Write("plan.csv", """
            Job,Step,Machine,Start,End,Work (min),Pin
            a,1,m,2027-10-31 00:00,2027-10-31 02:50,170,
            a,2,m,2027-10-31 02:50,2027-10-31 02:10,20,
            a,3,n,2027-10-31 02:10,2027-10-31 02:40,30,time
            """);

        var replanned = Solver.Builder().StopAfterIterations(1).Build().Solve(PlanFile.ReadBack(plan, shop, now: 0).Build());

        Assert.Equal([170, 190, 220], replanned.Chosen.Schedule.Operations.Select(work => work.End));
    }

    [Fact]
    public void TablesConvertAStartInUtcAndATimeWithItsOffset()
    {
        var options = new TableOptions { Start = new DateTime(2027, 10, 30, 22, 0, 0, DateTimeKind.Utc), TimeZone = s_berlin };
        Shop Due(string time) => Read($"Job,Machine,Minutes,Due\na,saw,5,2027-10-31 {time}", options).Shop;

        Assert.Equal(new DateTime(2027, 10, 31), Due("02:30").Clock!.Start);
        Assert.Equal([150, 150, 210, 210], "02:30|02:30 +02:00|02:30+01:00|01:30Z".Split('|').Select(time => Due(time).Jobs[0].Due));
        AssertRefused(() => Due("06:00-14:00"), "D2");
    }

    [SeededProperty(MaxTest = 150)]
    public void ACsvFileTellsEachReplanWhatItsResultWould(AnySeed any)
    {
        var random = new Random(any.Seed);
        if (new RandomPlant(random).Build(steps: 6) is not { } shop)
            return;
        var solver = Solver.Builder().WithThreads(1).WithSwarmSize(2).WithEffort(30).StopAfterIterations(1).Build();
        var result = solver.Solve(shop);

        for (int round = 0; round < 3 && result.IsFeasible; round++)
        {
            long now = result.Shop.Now + random.Next(4);
            PlanFile.Write(result, Folder.PathOf("plan.csv"));
            var today = Replan.From(shop, ResultFile.Parse(ResultFile.ToJson(result)).ChosenPlan(shop), now).Build();

            Assert.Equal(ShopFile.ToJson(today), ShopFile.ToJson(PlanFile.ReadBack(Folder.PathOf("plan.csv"), shop, now).Build()));
            result = solver.Solve(today);
        }
    }

    private void AssertReadsBack(ShopBuilder builder)
    {
        const int Ticks = 36;
        foreach (int time in Enumerable.Range(0, Ticks))
            builder.Job($"job {time}", job => job.Release(time).Due(time + 1).On("saw", 1));
        var plan = Dispatcher.Dispatch(builder.Build(), DispatchRule.EarliestDueDate);
        var pinned = plan.PinTime(plan.Shop.Operations);
        var result = new SolveResult([new Solution(pinned, Objective.Makespan)], StopReason.TimeLimit, TimeSpan.Zero);

        foreach (string path in "plan.csv plan.xlsx".Split(' ').Select(Folder.PathOf))
        {
            PlanFile.Write(result, path);
            var today = PlanFile.ReadBack(path, plan.Shop, now: 0).Build();

            Assert.Equal(plan.ToPlacements(), today.PreviousPlan);
            Assert.Equal(pinned.Shop.Operations.Select(step => step.Pin?.Start), today.Operations.Select(step => step.Pin?.Start));
        }
    }
}
