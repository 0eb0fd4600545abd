using static JsspMopso.Objective;

namespace JsspMopso.Tests;

public class OperatorTests
{
    private static readonly Shop s_shop = Shop.Builder()
        .Resource("expert").Resource("learner")
        .Job("A", job => job.On("lathe", 2).NeedsThere("expert").OrOn("lathe", 5).NeedsThere("learner"))
        .Job("B", job => job.On("mill", 4).NeedsThere("expert").OrOn("mill", 9).NeedsThere("learner"))
        .Build();

    [Fact]
    public void ADurationDependsOnWhoRunsTheMachine()
    {
        var schedule = Solver.Builder().StopAfterIterations(3).Build().Solve(s_shop).Chosen.Schedule;

        Assert.Equal(5, schedule.Makespan);
        Assert.Equal(["learner", "expert"], schedule.ToPlacements().Select(placement => Assert.Single(placement.With)));
    }

    [Fact]
    public void OneOperatorMayNotWorkAtAnothersSpeed()
    {
        Placement[] Plan(long end) => [new("A", 0, "lathe", 0, end) { With = ["learner"] }, new("B", 0, "mill", 0, 4) { With = ["expert"] }];

        Assert.Empty(Schedule.Check(s_shop, Plan(5)));
        Assert.NotEmpty(Schedule.Check(s_shop, Plan(2)));
    }

    [Fact]
    public void AMachineMayNotComeTwiceWithTheSameNeeds()
    {
        var builder = Shop.Builder().Resource("expert");

        var refusal = Assert.Throws<InvalidInputException>(
            () => builder.Job("A", job => job.On("lathe", 2).NeedsThere("expert").OrOn("lathe", 5).NeedsThere("expert")));

        Assert.Contains("name machine 'lathe' twice", refusal.Message);
    }

    [Theory]
    [InlineData(155)]
    [InlineData(1269)]
    public void OneOrderOfJobsOutlastsStartedWorkThatStepsWithAChoiceFollow(int seed)
    {
        var underWay = new RandomShop(seed, withRules: true).Build(new Random(seed).Next(4, 60), maxSteps: 5, maxOperations: 200);

        Assert.True(underWay.SameOrder && underWay.Outset.OpenCount < underWay.Operations.Length);
        Dispatcher.Dispatch(underWay, DispatchRule.EarliestDueDate).AssertFeasible();
    }

    [DataFact]
    public void APublishedShopWithWorkersComesNearItsBestValue()
    {
        var shop = ShopFile.Read(Folders.Instance("workers/BrandimarteMk4.json"));

        Assert.InRange(Solver.Builder().WithSwarmSize(4).StopAfterIterations(10).Build().Solve(shop).Chosen[Makespan], 56, 60);
    }
}
