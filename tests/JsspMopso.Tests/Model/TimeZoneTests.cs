namespace JsspMopso.Tests;

/// <summary>In 2027 Berlin's clocks skip from 02:00 to 03:00 on 28 March, and repeat that hour on 31 October.</summary>
public class TimeZoneTests
{
    private static readonly TimeZoneInfo s_berlin = TimeZoneInfo.FindSystemTimeZoneById("Europe/Berlin");
    private static readonly TimeSpan s_hour = TimeSpan.FromHours(1);

    [Theory]
    [InlineData(3, 27, 7, 45)]
    [InlineData(10, 30, 9, 47)]
    public void ANightShiftFollowsTheWallClock(int month, int day, long hours, long nextStart)
    {
        var shop = Shop.Builder().Clock(new DateTime(2027, month, day), s_hour, s_berlin)
            .Machine("saw", saw => saw.Shift(new TimeOnly(22, 0), new TimeOnly(6, 0), DayOfWeek.Saturday, DayOfWeek.Sunday))
            .Job("a", job => job.On("saw", 1)).Build();

        var periods = ShopFile.Parse(ShopFile.ToJson(shop)).Machines[0].WorkingPeriods(new Period(0, 100));

        Assert.Equal([new Period(22, 22 + hours), new Period(nextStart, nextStart + 8)], periods);
    }

    [Theory]
    [InlineData(3, 28)]
    [InlineData(10, 31)]
    public void ASkippedOrRepeatedTimeCountsByTheOffsetBeforeTheChange(int month, int day)
    {
        var midnight = new DateTime(2027, month, day);

        Assert.Equal(150, new ShopClock(midnight, TimeSpan.FromMinutes(1), s_berlin).ToTicks(midnight.AddHours(2.5)));
    }

    [Fact]
    public void InstantsGoInAndComeOutWithTheZonesOffset()
    {
        var due = new DateTimeOffset(2027, 3, 28, 4, 0, 0, TimeSpan.Zero);
        var shop = Shop.Builder().Clock(new DateTime(2027, 3, 28), s_hour, s_berlin).Job("a", job => job.Due(due).On("saw", 1)).Build();

        var shown = shop.Clock!.ToDateTimeOffset(shop.Jobs[0].Due!.Value);

        Assert.Equal((5, due, 2 * s_hour), (shop.Jobs[0].Due, shown, shown.Offset));
    }

    [Theory]
    [InlineData(DateTimeKind.Utc)]
    [InlineData(DateTimeKind.Local)]
    public void ADateThatIsAnInstantIsConvertedWhereverItIsTaken(DateTimeKind kind)
    {
        // Midnight in Berlin is 22:00 in UTC, and hour 3 is the second 02:00.
        var midnight = new DateTime(2027, 10, 30, 22, 0, 0, DateTimeKind.Utc);
        DateTime At(int hour) => kind == DateTimeKind.Utc ? midnight.AddHours(hour) : midnight.AddHours(hour).ToLocalTime();

        var shop = Shop.Builder().Clock(At(0), s_hour, s_berlin).Now(At(1)).Machine("saw", saw => saw.Unavailable(At(2), At(3)))
            .Job("a", job => job.Release(At(3)).Due(At(9)).On("saw", 1)).Build();
        var today = Replan.From(shop.ToBuilder().Planned("a 0 saw 3 4"), At(2)).Deadline("a", At(12)).Build();

        Assert.Equal((new DateTime(2027, 10, 31), 1, 3, 9), (shop.Clock!.Start, shop.Now, shop.Jobs[0].Release, shop.Jobs[0].Due));
        Assert.Equal([new Period(0, 2), new Period(3, 5)], shop.Machines[0].WorkingPeriods(new Period(0, 5)));
        Assert.Equal((2, 12), (today.Now, today.Jobs[0].Deadline));
        Assert.Contains("repeat", Examples.Refusal(() => _ = new ShopClock(At(3), s_hour, s_berlin)));
    }

    [Fact]
    public void WithoutAZoneAnInstantIsRefused() =>
        Assert.Contains("time zone", Examples.Refusal(() => new ShopClock(DateTime.UnixEpoch, s_hour).ToTicks(DateTimeOffset.UnixEpoch)));

    [Fact]
    public void AnUnknownZoneIsNamed()
    {
        string json = """{ "start": "2027-01-18T06:00", "tick": "hour", "timeZone": "Europe/Atlantis", "jobs": [] }""";

        Assert.Contains("Europe/Atlantis", Examples.Refusal(() => ShopFile.Parse(json)));
    }
}
