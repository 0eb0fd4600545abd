using static JsspMopso.Tests.Examples;

namespace JsspMopso.Tests;

public class StartedWorkTests
{
    [Theory]
    [InlineData("""{ "machine": "saw", "duration": 2, "startedAt": 3 }""", "step 0 started at 3, and overlaps job 'a' step 0 on 'saw'")]
    [InlineData("""{ "machine": "saw", "duration": 2, "startedAt": 4, "family": "white" }""", "step 0 started at 4, which leaves no room on 'saw' for the setup")]
    [InlineData("""{ "machine": "mill", "duration": 2, "startedAt": 11 }""", "step 0 started at 11, which is after now (10)")]
    [InlineData("""{ "machine": "mill", "duration": 2, "startedAt": -1 }""", "step 0 started at -1, before the job is ready for it at 0")]
    [InlineData("""{ "machine": "mill", "duration": 2 }, { "machine": "mill", "duration": 2, "startedAt": 5 }""", "step 1 started at 5, but the step before it has not")]
    [InlineData("""{ "machine": "saw", "duration": 2, "startedAt": 8 }""", "step 0 started at 8, when 'saw' is not working")]
    [InlineData("""{ "machine": "saw", "duration": 2, "startedAt": 7, "pausable": false }""", "step 0 started at 7, and may not pause")]
    [InlineData("""{ "options": [{ "machine": "x", "duration": 2 }, { "machine": "y", "duration": 2 }], "startedAt": 1 }""", "step 0 started at 1, so it must name the one machine")]
    public void ContradictionsNameTheJobAndCause(string operations, string expected) => Assert.StartsWith($"Job 'b' {expected}", Refusal(() => ShopFile.Parse($$"""
        { "now": 10,
          "machines": [{ "name": "saw", "unavailable": [[8, 9]], "setups": [{ "from": "red", "to": "white", "duration": 1 }] }],
          "jobs": [
            { "name": "a", "operations": [{ "machine": "saw", "duration": 4, "family": "red", "startedAt": 0 }] },
            { "name": "b", "operations": [{{operations}}] }] }
        """)));

    [Fact]
    public void ABreakdownStretchesRunningWorkOrMakesItStartAgain()
    {
        var plan = Dispatcher.Dispatch(Shop.Builder().Job("a", job => job.On("saw", 10)).Job("b", job => job.On("oven", 10).Unpausable()).Build(), DispatchRule.EarliestDueDate);
        var broken = plan.ShopAt(4).ToBuilder().Machine("saw", saw => saw.Unavailable(4, 7)).Machine("oven", oven => oven.Unavailable(4, 7));

        Assert.Contains("restart the step", Refusal(() => broken.Build()));
        Assert.Equal(
            [new("a", 0, "saw", 0, 13), new("b", 0, "oven", 7, 17)],
            Dispatcher.Dispatch(broken.ChangeJob("b", job => job.Restart(0)).Build(), DispatchRule.EarliestDueDate).ToPlacements());
    }

    [SeededProperty]
    public void ReschedulingPinsExactlyWhatHasBegunAndTheOldPlanStillFits(AnyShop any)
    {
        var random = any.NewRandom();
        var plan = any.Shop.RandomSchedule(random);
        long now = any.Shop.Now + random.Next(60);

        var later = plan.ShopAt(now);
        var replanned = Solver.Builder().WithSwarmSize(2).WithThreads(1).StopAfterIterations(1).Build().Solve(later).Front[0].Schedule;

        Assert.Empty(Schedule.Check(later, plan.ToPlacements()));
        Assert.Equal(plan.ToPlacements().Where(each => each.Start < now), replanned.ToPlacements().Where(each => each.Start < now));
    }

    [Fact]
    public void ABreakdownBetweenTwoTicksPausesTheStepThatHasJustBegun()
    {
        var start = new DateTime(2027, 1, 18);
        var shop = Shop.Builder().Clock(start, TimeSpan.FromMinutes(1)).Job("a", job => job.On("m", 60).On("n", 60)).Build();
        var now = start + new TimeSpan(1, 0, 20);

        var changed = Dispatcher.Dispatch(shop, DispatchRule.EarliestDueDate).ShopAt(now).ToBuilder().Machine("n", machine => machine.Unavailable(now, now.AddHours(1))).Build();

        Assert.Equal(180, Dispatcher.Dispatch(changed, DispatchRule.EarliestDueDate).Makespan);
    }

    [Fact]
    public void AReplanPutsNoSetupInThePastThatItsPlanHadNotBegun()
    {
        var shop = Shop.Builder().Job("a", job => job.On("m", 2)).Job("b", job => job.Release(30).On("m", 3).Setup(4)).Build();

        var rushed = Replan.From(shop.Solved().Chosen.Schedule, 10).Rush("c", job => job.Due(0).On("m", 1).Setup(5)).Build();

        Assert.Equal(16, Dispatcher.Dispatch(rushed, DispatchRule.EarliestDueDate).Completion(rushed.FindJob("c")!));
    }

    [Fact]
    public void TheCheckCountsASetupFromWhenAStartedJobLeft()
    {
        var shop = OptimumCases.Named("a changeover after a job that blocked").Shop;

        var violations = Schedule.Check(shop, [new("old", 0, "m", 0, 2), new("old", 1, "n", 8, 9), new("a", 0, "m", 13, 16)]);

        Assert.Equal(ViolationKind.Setup, Assert.Single(violations).Kind);
    }

    [Fact]
    public void NoStepGetsAheadOfFrozenWorkByJoiningItsLoadLast()
    {
        var shop = Shop.Builder().Machine("oven", oven => oven.Capacity(3).Freeze("b", 0))
            .Job("a", job => job.On("oven", 5)).Job("b", job => job.On("oven", 5)).Job("c", job => job.On("oven", 5)).Build();
        var draft = new ScheduleDraft(shop);

        Array.ForEach([1, 2, 0], step => draft.Place(shop.Options[step]));

        draft.ToSchedule().AssertFeasible();
    }

    [Fact]
    public void ARestartedStepGetsItsOtherMachinesBack()
    {
        static Schedule Plan(Shop shop) => Dispatcher.Dispatch(shop, DispatchRule.EarliestDueDate);
        var running = Plan(Plan(Shop.Builder().Job("a", job => job.On("m", 60).OrOn("n", 120).Unpausable()).Build()).ShopAt(10)).ShopAt(30);

        var changed = running.ToBuilder().Machine("m", machine => machine.Unavailable(30, 10_000)).ChangeJob("a", job => job.Restart(0)).Build();

        Assert.Equal(150, Plan(changed).Makespan);
    }
}
