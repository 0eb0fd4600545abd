namespace JsspMopso.Tests;

public class InterruptionTests
{
    [Fact]
    public void OfTwoStepsRunningOnOneMachineTheLaterGoesOnAndTheRestOfTheOtherIsPlanned()
    {
        var plan = TwoOrders().Planned("a 0 mill 0 10", "b 0 mill 10 20");
        var replan = Replan.From(plan, 7).Running("a", 0, remaining: 6).Started("b", 0, 4).Running("b", 0, remaining: 7);
        var today = replan.Solved();

        Assert.Equal("mill 14-20, mill 4-14 running", today.Told());
        Assert.Equal(
            "Job 'a' step 0 is interrupted, as job 'b' step 0 is running and has 'mill'. The 6 left of it are planned like other work.",
            Assert.Single(replan.Notes));
        Assert.Equal("mill 14-20, mill 4-14 running", today.Then(plan.Shop, 7).Told());
        Assert.Equal("mill 14-20 running, mill 4-14 done", today.Then(plan.Shop, 15).Told());
        Assert.Equal("mill 14-20 done, mill 4-14 done", today.Then(plan.Shop, 15).Solved().Then(plan.Shop, 30).Told());
        Assert.Equal("mill 15-25, mill 4-14 done", today.Then(plan.Shop, 15).NotStarted("a", 0).Told());
    }

    [Theory]
    [InlineData(17, "running")]
    [InlineData(22, "done")]
    public void AStepThatIsTakenUpAgainNeedsOnlyWhatWasLeft(long now, string state)
    {
        var plan = TwoOrders().Planned("a 0 mill 0 10", "b 0 mill 10 20");
        var today = Replan.From(plan, 7).Running("a", 0, remaining: 6).Started("b", 0, 4).Solved();

        var later = today.Then(plan.Shop, now).Started("a", 0, 15).Solved();

        Assert.Equal($"mill 15-21 {state}, mill 4-14 done", later.Told());
        Assert.Equal("mill 15-21 done, mill 4-14 done", later.Then(plan.Shop, 23).Told());
    }

    [Fact]
    public void AShopThatGoesOnGivingTheFirstStartDoesNotUndoTheInterruption()
    {
        var plan = TwoOrders().Planned("a 0 mill 0 10", "b 0 mill 10 20");
        var export = TwoOrders().Now(7).ChangeJob("a", job => job.StartedAt(0)).Build();
        var today = Replan.From(export, plan.ToPlacements(), 7).Started("b", 0, 4).Solved();

        Assert.Equal("mill 14-17, mill 4-14 running", today.Told());
        Assert.Equal("mill 14-17, mill 4-14 running", today.Then(export, 12).Told());
    }

    [Fact]
    public void OnALineNoJobPassesAnother()
    {
        var line = Shop.Builder().SameOrder().Job("a", job => job.On("saw", 1).On("mill", 10)).Job("b", job => job.On("saw", 1).On("mill", 10));
        var plan = line.Planned("a 0 saw 0 1", "a 1 mill 1 11", "b 0 saw 1 2", "b 1 mill 11 21");

        var replan = Replan.From(plan, 12).Running("a", 1, 6).Running("b", 1, 7);

        Assert.Equal("saw 0-1 done, mill 1-18 running, saw 1-2 done, mill 18-25", replan.Told());
    }

    [Fact]
    public void OnePersonRunsOneStep()
    {
        var plan = Shop.Builder().Resource("Ana")
            .Job("a", job => job.On("mill", 10).Needs("Ana")).Job("b", job => job.On("saw", 10).Needs("Ana"))
            .Planned("a 0 mill 0 10 Ana", "b 0 saw 10 20 Ana");

        Assert.Equal("mill 19-25, saw 12-19 running", Replan.From(plan, 12).Running("a", 0, 6).Running("b", 0, 7).Told());
    }

    [Fact]
    public void UnpausableWorkBeginsAgain()
    {
        var plan = TwoOrders().ChangeJob("a", job => job.Unpausable()).Planned("a 0 mill 0 10", "b 0 mill 10 20");

        Assert.Equal("mill 14-24, mill 4-14 running", Replan.From(plan, 7).Running("a", 0, 6).Started("b", 0, 4).Told());
        Assert.Equal("mill 9-19, mill 19-29", Replan.From(plan, 7).Breakdown("mill", 7, 9).Told());
    }

    [Theory]
    [InlineData(4, 1000, "a spare 4-16")]
    [InlineData(6, 1000, "a spare 4-16")]
    [InlineData(4, 6, "a mill 0-12")]
    public void AnotherMachineFinishesAStepIfThatIsSooner(long from, long to, string chosen)
    {
        var plan = Shop.Builder().Job("a", job => job.Due(10).On("mill", 10).OrOn("spare", 20)).Planned("a 0 mill 0 10");

        var today = Replan.From(plan, 4).Breakdown("mill", from, to).Freeze(8).Solved();

        Assert.Equal(chosen, today.Chosen.Schedule.Told());
        var broken = plan.Shop.ToBuilder().Machine("mill", mill => mill.Unavailable(from, to)).Build();
        Assert.Equal(chosen, today.Then(broken, 5).Solved().Chosen.Schedule.Told());
    }

    [Fact]
    public void AnotherPersonFinishesAStep()
    {
        var plan = Shop.Builder().Resource("Ana").Resource("Ben").Job("a", job => job.On("mill", 10).Needs("Ana", "Ben"))
            .Planned("a 0 mill 0 10 Ana");

        Assert.Equal("mill 4-10", Replan.From(plan, 4).Absent("Ana", 4, 1000).Told());
        Assert.Equal("mill 0-1006 running", Replan.From(plan, 4).Absent("Ana", 4, 1000).Absent("Ben", 0, 2000).Told());
    }

    [Fact]
    public void TheStepsOfOneLoadRunTogether()
    {
        var plan = TwoOrders().Machine("mill", oven => oven.Capacity(2)).Planned("a 0 mill 0 10", "b 0 mill 0 10");

        Assert.Equal("mill 0-13 running, mill 0-13 running", Replan.From(plan, 7).Running("a", 0, 6).Running("b", 0, 6).Told());
    }

    [Fact]
    public void LaterWorkThatIsDoneStaysDone()
    {
        var plan = TwoOrders().ChangeJob("a", job => job.On("saw", 2)).Planned("a 0 mill 0 10", "a 1 saw 10 12", "b 0 mill 10 20");

        var replan = Replan.From(plan, 13).Running("a", 0, 6).Started("a", 1, 10).Done("a", 1, 12).Started("b", 0, 10);

        Assert.Equal("saw 10-12 done, mill 20-26, mill 10-20 running", replan.Told());
    }

    private static ShopBuilder TwoOrders() => Shop.Builder().Job("a", job => job.On("mill", 10)).Job("b", job => job.On("mill", 10));
}
