using static System.DayOfWeek;

namespace JsspMopso.Tests;

public class LowerBoundTests
{
    [Theory]
    [InlineData("ta01")]
    [InlineData("ta41")]
    [InlineData("ta61")]
    public void InWorkingTimeADressedShopHasThePlainShopsBound(string name)
    {
        var plain = ShopGenerator.Taillard(name);
        var dressed = plain.Dress();

        Assert.Equal(Objective.Makespan.LowerBound(plain)!.Value, dressed.Undressed(Objective.Makespan.LowerBound(dressed)!.Value), tolerance: 0.2);
    }

    [Fact]
    public void AMachinesLoadRunsOverItsBreaksAndSoDoesWhatFollows()
    {
        // The saw ends its 12 hours on Tuesday at 04:00, and the last job then waits for Wednesday's paint shift.
        var builder = Weekdays("saw", Monday, Tuesday).Machine("paint", paint => paint.Shift(new(0, 0), new(8, 0), Monday, Wednesday));
        for (int job = 0; job < 3; job++)
            builder.Job($"J{job}", route => route.On("saw", 4).On("paint", 1));

        Assert.Equal(49, Objective.Makespan.LowerBound(builder.Build()));
    }

    [Fact]
    public void AlternativeMachinesShareALoadByTheirOwnHours()
    {
        // By Monday 08:00 the two have done 16 of the 20 hours, and only one works on Tuesday.
        var builder = Weekdays("mill 1", Monday, Tuesday).Machine("mill 2", mill => mill.Shift(new(0, 0), new(8, 0), Monday));
        for (int job = 0; job < 5; job++)
            builder.Job($"J{job}", route => route.On("mill 1", 4).OrOn("mill 2", 4));

        Assert.Equal(28, Objective.Makespan.LowerBound(builder.Build()));
    }

    [Theory]
    [InlineData(100, 12)]
    [InlineData(8, 6)]
    public void AnOptionCountsOnlyIfItIsQuickEnoughToHelp(long slow, long expected)
    {
        var builder = Shop.Builder();
        for (int job = 0; job < 3; job++)
            builder.Job($"J{job}", route => route.On("mill", 4).OrOn("file", slow));

        Assert.Equal(expected, Objective.Makespan.LowerBound(builder.Build()));
    }

    [Fact]
    public void ThereIsABoundWhereNoOptionOfAStepIsQuickEnough()
    {
        var shop = Shop.Builder().Clock(new DateTime(2027, 1, 18), TimeSpan.FromDays(1))
            .Machine("mill", mill => mill.Shift(new(0, 0), new(0, 0), Wednesday, Thursday, Friday).Available(7, 11))
            .Job("part", job => job.On("mill", 7).WaitAfter(5))
            .Job("whole", job => job.On("saw", 5).OrOn("mill", 6).WaitAfter(2).OverlapAfter(4).After("part").On("saw", 7).OrOn("mill", 4))
            .Job("other", job => job.Release(4).On("saw", 7))
            .Build();

        Assert.InRange(Objective.Makespan.LowerBound(shop)!.Value, 26, Enumeration.Front(shop, Objective.Makespan)[0][0]);
    }

    private static ShopBuilder Weekdays(string machine, params DayOfWeek[] days) =>
        Shop.Builder().Clock(new DateTime(2027, 1, 18), TimeSpan.FromHours(1)).Machine(machine, each => each.Shift(new(0, 0), new(8, 0), days));
}
