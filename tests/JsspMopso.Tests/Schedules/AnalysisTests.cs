namespace JsspMopso.Tests;

public class AnalysisTests
{
    [Theory]
    [InlineData(2, 3, 0, ScheduleClass.NonDelay)]
    [InlineData(4, 3, 5, ScheduleClass.Active)]
    [InlineData(2, 3, 5, ScheduleClass.SemiActive)]
    [InlineData(2, 4, 0, ScheduleClass.Feasible)]
    public void SchedulesAreClassified(long shortJob, long longJobAtMill, long shortJobAtMill, ScheduleClass expected)
    {
        var shop = Shop.Builder().Job("long", job => job.On("saw", 3).On("mill", 2)).Job("short", job => job.On("mill", shortJob)).Build();
        var schedule = Schedule.From(
            shop,
            [new("long", 0, "saw", 0, 3), new("long", 1, "mill", longJobAtMill, longJobAtMill + 2), new("short", 0, "mill", shortJobAtMill, shortJobAtMill + shortJob)]);

        Assert.Equal(expected, schedule.Classify());
    }

    [Fact]
    public void TheCriticalPathOfTheWorkedExample()
    {
        var shop = Examples.ThreeByThree;
        var schedule = new GifflerThompsonDecoder(shop).Decode(Examples.FromRanks(shop, [1, 3, 2], [2, 1, 3], [2, 3, 1]));

        Assert.Equal([3, 6, 7, 10, 13, 17], schedule.CriticalPath().Select(scheduled => scheduled.End));
    }

    [SeededProperty]
    public void ACriticalPathRunsWithoutGapsFromAReleaseToTheMakespan(ClassicShop classic)
    {
        var schedule = classic.Shop.RandomSchedule(classic.NewRandom());
        var path = schedule.CriticalPath();

        Assert.Equal(Math.Max(0, path[0].Operation.Job.Release), path[0].Start);
        Assert.Equal(schedule.Makespan, path[^1].End);
        Assert.All(path.Zip(path.Skip(1)), pair =>
        {
            Assert.Equal(pair.First.End, pair.Second.Start);
            Assert.True(pair.First.Machine == pair.Second.Machine || pair.First.Operation.Next == pair.Second.Operation);
        });
    }
}
