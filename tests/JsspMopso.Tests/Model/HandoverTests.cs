namespace JsspMopso.Tests;

public class HandoverTests
{
    private static readonly DateTime s_monday = new(2027, 1, 18);
    private static readonly DayOfWeek[] s_days = [DayOfWeek.Monday, DayOfWeek.Tuesday];

    [Fact]
    public void TheLateShiftTakesOverWhatTheEarlyOneLeaves()
    {
        var shop = Crew(early: 1, late: 1).Job("a", job => job.On("bench", 14).Needs("fitters")).Build();

        var schedule = shop.Solved().Chosen.Schedule;

        Assert.Equal(s_monday.AddHours(20), shop.Clock!.ToDateTime(schedule.Makespan));
        Assert.Equal(["Early", "Late"], shop.Resources[0].ShiftsIn(new Period(6, 20)).Select(shift => shift.Name));
    }

    [Fact]
    public void APlaceWorksWheneverThatManyAreIn()
    {
        var shop = Crew(early: 3, late: 2).Job("a", job => job.On("bench", 1).Needs("fitters")).Build();

        var hours = ShopFile.Parse(ShopFile.ToJson(shop)).Resources.Select(place => (place.Name, place.WorkingPeriods(new Period(0, 24)).Single()));

        Assert.Equal([("fitters 1", new Period(6, 22)), ("fitters 2", new Period(6, 22)), ("fitters 3", new Period(6, 14))], hours);
    }

    [Fact]
    public void ARushOrderMayNeedTheCrewOfAShopThatIsBuilt()
    {
        var shop = Crew(early: 2, late: 1).Now(0).Build().ToBuilder().Job("rush", job => job.On("bench", 1).Needs("fitters")).Build();

        Assert.Equal(2, shop.Operations[0].Options[0].Needs.Single().Length);
    }

    private static ShopBuilder Crew(int early, int late) => Shop.Builder().Clock(s_monday, TimeSpan.FromHours(1)).Resource("fitters", crew => crew
        .Shift("Early", early, new TimeOnly(6, 0), new TimeOnly(14, 0), s_days)
        .Shift("Late", late, new TimeOnly(14, 0), new TimeOnly(22, 0), s_days));
}
