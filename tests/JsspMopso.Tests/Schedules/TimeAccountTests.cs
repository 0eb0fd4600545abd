namespace JsspMopso.Tests;

public class TimeAccountTests
{
    [Fact]
    public void EachWaitIsLaidToItsCause()
    {
        var shop = Shop.Builder().Resource("Ana")
            .Machine("bench", bench => bench.Unavailable(32, 36).Setup("x", "y", 2))
            .Job("part", job => job.On("saw", 10))
            .Job("other", job => job.On("bench", 15).Family("x").On("mill", 10).Needs("Ana"))
            .Job("cart", job => job.Due(30).On("drill", 3).WaitAfter(4).On("bench", 8).Family("y").After("part").Needs("Ana"))
            .Build();
        string[] ana = ["Ana"];
        var schedule = Schedule.From(shop,
        [
            new("part", 0, "saw", 0, 10), new("other", 0, "bench", 0, 15), new("other", 1, "mill", 15, 25) { With = [.. ana] },
            new("cart", 0, "drill", 0, 3), new("cart", 1, "bench", 25, 37) { With = [.. ana] },
        ]);

        TimeSpent[] expected =
        [
            new(TimeUse.Work, null, 11), new(TimeUse.Setup, null, 2), new(TimeUse.Break, null, 4), new(TimeUse.RouteWait, null, 4),
            new(TimeUse.Part, "part", 3), new(TimeUse.Machine, "bench", 5), new(TimeUse.Resource, "Ana", 8),
        ];
        Assert.Equal(expected, schedule.TimeOf(shop.Jobs[2]).OrderBy(part => part.Use));
        Assert.Equal(new Load(Work: 23, Setups: 2, Idle: 8), schedule.LoadOf(shop.FindMachine("bench")!));
        Assert.Equal(new Load(Work: 18, Setups: 0, Idle: 19), schedule.LoadOf(shop.Resources[0]));
        Assert.Equal([shop.Jobs[2]], schedule.LateJobs);
    }

    [SeededProperty]
    public void AJobsPartsAddUpAndNoneOfAPackedScheduleIsIdle(AnyShop given)
    {
        var (shop, schedule) = (given.Shop, given.Shop.RandomSchedule(given.NewRandom()));
        foreach (var job in shop.Jobs)
        {
            var parts = schedule.TimeOf(job);
            Assert.Equal(Math.Max(0, schedule.Completion(job) - Math.Max(shop.Now, job.Release)), parts.Sum(part => part.Length));
            Assert.DoesNotContain(parts, part => part.Use == TimeUse.Idle);
        }
    }
}
