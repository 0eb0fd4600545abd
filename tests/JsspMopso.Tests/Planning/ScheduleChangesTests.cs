namespace JsspMopso.Tests;

/// <summary>The old plan is one machine's: a 0-10, b 10-20, c 20-30.</summary>
public class ScheduleChangesTests
{
    private static readonly Placement[] s_plan = [new("a", 0, "m", 0, 10), new("b", 0, "m", 10, 20), new("c", 0, "m", 20, 30)];

    [Fact]
    public void ABreakdownSlipsRunningAndOpenWorkButNotWhatIsFinished()
    {
        var changes = ChangesOf(Replan.From(Orders("a", "b", "c"), s_plan, 15).Breakdown("m", 2, 4).Breakdown("m", 15, 18));

        Assert.Equal([("b", 20, 25), ("c", 30, 35)], changes.Slipped.Select(slip => (slip.Before.Job, slip.Before.End, slip.After.End)));
        Assert.StartsWith("Operations: 0 moved, 0 new, 0 removed, 2 slipped.", changes.ToString());
    }

    [Fact]
    public void WorkThatClosesUpSlipsAndWorkThatMovedDoesNot()
    {
        Assert.Equal("c", Assert.Single(Compared(new("a", 0, "m", 0, 10), new("c", 0, "m", 10, 20)).Slipped).Before.Job);
        Assert.Empty(Compared(new("b", 0, "m", 0, 10), new("a", 0, "m", 10, 20)).Slipped);
        Assert.Empty(Compared(s_plan).Slipped);
    }

    [Fact]
    public void AnOrderThatDropsOutIsCancelledOnlyIfItHadWorkAhead()
    {
        var result = Replan.From(Orders("b"), s_plan, 15).Solved();
        var saved = ResultFile.Parse(ResultFile.ToJson(result)).ToResult(ShopFile.Parse(ShopFile.ToJson(result.Shop)));

        Assert.Equal(["c"], new ScheduleChanges(result.Shop.PreviousPlan, result.Chosen.Schedule).Cancelled.ToArray());
        Assert.Equal(["c"], new ScheduleChanges(saved.Shop.PreviousPlan, saved.Chosen.Schedule).Cancelled.ToArray());
        Assert.Equal(["c"], new ScheduleChanges(s_plan, result.Chosen.Schedule).Cancelled.ToArray());
        Assert.Empty(ChangesOf(result.Then(Orders("b"), 16)).Cancelled);
    }

    [Fact]
    public void AnOrderThatWasReportedDoneEarlyIsNotCancelled() =>
        Assert.Empty(ChangesOf(Replan.From(Orders("c"), s_plan, 15).Report(s_plan[1], new(StepState.Done, 15))).Cancelled);

    [Fact]
    public void TheNewsCancelsAnOrderWhateverThePlanSaidAndThoughItsNameIsUsedAgain()
    {
        var replan = Replan.From(Orders("a", "b", "c"), s_plan, 15).Cancel("a").Cancel("c").Rush("c", job => job.On("m", 1));
        Assert.Equal(["a", "c"], ChangesOf(replan).Cancelled.ToArray());
    }

    [Fact]
    public void AnOrderWithAWhollyNewRouteIsNotCancelled()
    {
        var changes = ChangesOf(ThreeSteps.Order("saw#10").Solved().Then(ThreeSteps.Order("mill#20"), 0));
        Assert.Equal((1, 0), (changes.Removed.Length, changes.Cancelled.Length));
    }

    private static Shop Orders(params string[] names) =>
        names.Aggregate(Shop.Builder(), (shop, name) => shop.Job(name, job => job.On("m", 10))).Build();

    private static ScheduleChanges Compared(params Placement[] after) =>
        new(s_plan, Schedule.From(Orders([.. after.Select(work => work.Job)]), after));

    private static ScheduleChanges ChangesOf(Replan replan)
    {
        var quietest = replan.Solved().Front[0].Schedule;
        return new ScheduleChanges(quietest.Shop.PreviousPlan, quietest);
    }
}
