using static JsspMopso.Tests.ThreeSteps;

namespace JsspMopso.Tests;

public class MaterialDateTests
{
    private static readonly Shop s_waiting = Order("saw paint pack", job => job.NotBefore(50));

    [Fact]
    public void OnlyTheStepItselfWaitsAndTheBoundKnowsIt()
    {
        var result = ShopFile.Parse(ShopFile.ToJson(s_waiting)).Solved();

        Assert.Equal("saw 0-10, paint 10-20, pack 50-60", result.Told());
        Assert.Equal(60, new LowerBounds(s_waiting).MaxCompletion(_ => 0));
    }

    [Fact]
    public void TheWaitIsExplained()
    {
        var schedule = s_waiting.Solved().Front[0].Schedule;

        Assert.Contains(new TimeSpent(TimeUse.Material, null, 30), schedule.TimeOf(s_waiting.Jobs[0]));
        Assert.Equal([2], schedule.CriticalPath().Select(work => work.Operation.Step));
    }

    [Fact]
    public void AnEarlierStartIsAViolationUnlessTheWorkHasBegun()
    {
        var early = Order("saw paint pack").Solved().Front[0].Schedule.ToPlacements();

        Assert.Contains("may not start before 50", Assert.Single(Schedule.Check(s_waiting, early)).ToString(), StringComparison.Ordinal);
        Assert.Equal("saw 0-10 running", Order("saw", job => job.NotBefore(50).StartedAt(0)).Solved().Told());
    }

    [Fact]
    public void LateMaterialHoldsBackWhatIsAssumedButNotWhatIsReported()
    {
        var shop = Order("saw#10 paint#20 pack#30");
        var replan = shop.Solved().Then(shop, 15).NotBefore("a", "20", 40);

        Assert.Equal("saw 0-10 done, paint 40-50, pack 50-60", replan.Told());
        Assert.Contains(replan.Notes, note => note.Contains("as it may not start before 40", StringComparison.Ordinal));
        Assert.Equal("saw 0-10 done, paint 10-20 running, pack 20-30", replan.Started("a", "20", 10).Told());
    }

    [Fact]
    public void WorkWithoutItsMaterialIsNotFrozenAndEarlyMaterialIsUsed()
    {
        var shop = Order("saw paint pack");
        var replan = shop.Solved().Then(shop, 5).Freeze(10).NotBefore("a", 1, 40);

        Assert.Empty(replan.Build().FindMachine("paint")!.Frozen);
        Assert.Contains("Unfroze job 'a' step 1: it may not start before 40.", replan.Notes);
        Assert.Equal("saw 0-10 done, paint 10-20 done, pack 30-40", s_waiting.Solved().Then(s_waiting, 25).NotBefore("a", 2, 30).Told());
    }
}
