using static System.DayOfWeek;
using static JsspMopso.Tests.Examples;

namespace JsspMopso.Tests;

public class CalendarTests
{
    private static readonly DateTime s_friday = new(2027, 1, 15);

    [SeededProperty]
    public void WorkingPeriodsAgreeWithTheStatedRulesTickByTick(AnyShop any) => Assert.All(any.Shop.Machines, machine => Assert.Equal(
        Enumerable.Range(-200, 600).Where(tick => Enumeration.IsWorking(any.Shop, machine, tick)),
        machine.WorkingPeriods(new Period(-200, 400)).SelectMany(period => Enumerable.Range((int)period.Start, (int)period.Length))));

    [SeededProperty]
    public void TheTablesAndTheReckoningBeyondThemCountEachWorkingTickOnce(AnyShop any)
    {
        foreach (var machine in any.Shop.Machines.Where(machine => machine.Calendar is not null))
        {
            long work = machine.Calendar!.WorkBefore(-200);
            for (long tick = -200; tick < 1500; tick++)
            {
                Assert.Equal(work, machine.Calendar.WorkBefore(tick));
                if (Enumeration.IsWorking(any.Shop, machine, tick))
                    Assert.Equal(tick, machine.Calendar.TimeOf(work++));
            }
        }
    }

    [SeededProperty]
    public void TheLatestStartIsTheLastFromWhichTheDeadlineIsMet(AnyShop any)
    {
        long deadline = any.NewRandom().Next(-20, 200);
        Assert.All(any.Shop.Options, option =>
        {
            long latest = Timing.LatestStart(deadline, option);
            Assert.True(Timing.End(latest, option) <= deadline && Timing.End(latest + 1, option) > deadline);
        });
    }

    [Fact]
    public void WorkPausesOverTheWeekendAndAHoliday() =>
        Assert.Equal(("Fri 06:00", "Tue 08:00"), Times(DayShifts(mill => mill.Holiday(new DateOnly(2027, 1, 18))).Job("a", job => job.On("mill", TimeSpan.FromHours(10)))));

    [Fact]
    public void UnpausableWorkWaitsForAStretchThatHoldsIt() =>
        Assert.Equal(("Mon 06:00", "Mon 11:00"), Times(DayShifts().Job("a", job => job.Release(s_friday.AddHours(10)).On("mill", TimeSpan.FromHours(5)).Unpausable())));

    [Fact]
    public void ShiftsThatMeetAreOneStretchAlsoAcrossMidnight()
    {
        var shop = DayShifts(mill => mill.Shift(new TimeOnly(22, 0), new TimeOnly(6, 0), Thursday));
        Assert.Equal(("Thu 22:00", "Fri 14:00"), Times(shop.Job("a", job => job.On("mill", TimeSpan.FromHours(16)).Unpausable())));
    }

    [Fact]
    public void ShiftsRepeatForAsLongAsThePlanLasts()
    {
        const long Weeks = 1_000_000_000;
        var shop = DayShifts().Job("a", job => job.On("mill", Weeks * 40 * 60 + 1)).Build();

        Assert.Equal([[Weeks * 7 * 24 * 60 + 6 * 60 + 1]], Solver.Builder().StopAfterIterations(0).Build().Solve(shop).Values());
    }

    [Fact]
    public void UnpausableWorkLongerThanEveryShiftIsRefused() => Assert.Equal(
        "Job 'kiln load' step 0 may not pause, but is longer than every shift: it needs 481 min on 'mill', whose longest is 480 min.",
        Refusal(() => DayShifts().Job("kiln load", job => job.On("mill", 481).Unpausable()).Build()));

    [Fact]
    public void AnOptionThatNeverFitsIsPassedOverButStillSaved()
    {
        var shop = DayShifts().Job("a", job => job.On("mill", 481).OrOn("oven", 900).Unpausable()).Build();

        Assert.Equal([[900]], Solver.Builder().StopAfterIterations(1).Build().Solve(shop).Values());
        Assert.Contains("481", ShopFile.ToJson(shop));
    }

    [Fact]
    public void DatesBetweenTicksAreRoundedTheCautiousWay()
    {
        var half = s_friday.AddSeconds(90);
        var shop = DayShifts(mill => mill.Unavailable(half, half.AddMinutes(1))).Job("a", job => job.Release(half).Due(half).On("mill", TimeSpan.FromSeconds(61))).Build();

        Assert.Equal((2, 1, 2), (shop.Jobs[0].Release, shop.Jobs[0].Due, shop.Jobs[0].Work));
        Assert.Equal(new Period(1, 3), shop.Machines[0].Unavailable[0]);
    }

    [Theory]
    [InlineData(DateTimeKind.Local)]
    [InlineData(DateTimeKind.Utc)]
    public void ADayHas24HoursWhenTheClocksChange(DateTimeKind kind) =>
        Assert.Equal(48, new ShopClock(new DateTime(2027, 3, 27), TimeSpan.FromHours(1)).ToTicks(new DateTime(2027, 3, 29, 0, 0, 0, kind)));

    [Fact]
    public void JsonStatesShiftsAsAPlannerWould()
    {
        var shop = ShopFile.Parse("""
            { "start": "2027-01-15", "tick": "minute",
              "machines": [{ "name": "mill", "holidays": ["2027-01-18"], "shifts": [{ "days": ["Mon", "tuesday", "fri"], "from": "16:00", "to": "24:00" }] }],
              "jobs": [{ "name": "a", "operations": [{ "machine": "mill", "duration": 540 }] }] }
            """);

        Assert.Equal(("Fri 16:00", "Tue 17:00"), Times(shop.ToBuilder()));
    }

    private static ShopBuilder DayShifts(Action<MachineBuilder>? more = null) => Shop.Builder()
        .Clock(s_friday, TimeSpan.FromMinutes(1))
        .Machine("mill", mill => mill.Shift(new TimeOnly(6, 0), new TimeOnly(14, 0), Monday, Tuesday, Wednesday, Thursday, Friday))
        .Machine("mill", more);

    private static (string Start, string End) Times(ShopBuilder builder)
    {
        var shop = builder.Build();
        var work = Solver.Builder().StopAfterIterations(0).Build().Solve(shop).Front[0].Schedule[shop.Operations[0]];
        string When(long time) => shop.Clock!.ToDateTime(time).ToString("ddd HH:mm", System.Globalization.CultureInfo.InvariantCulture);
        return (When(work.Start), When(work.End));
    }
}
