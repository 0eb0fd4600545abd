using static JsspMopso.Tests.ThreeSteps;

namespace JsspMopso.Tests;

public class StepIdentityTests
{
    private const string Plain = "saw paint pack", WithIds = "saw#10 paint#20 pack#30";

    [Theory]
    [InlineData(Plain, "paint pack", 10, "paint 10-20, pack 20-30")]
    [InlineData(WithIds, "paint#20 pack#30", 15, "paint 10-20 running, pack 20-30")]
    [InlineData(Plain, "paint#20 pack#30", 15, "paint 10-20 running, pack 20-30")]
    [InlineData(WithIds, "paint#0020 pack#0030", 15, "paint 10-20 running, pack 20-30")]
    [InlineData("saw#1 paint#2 pack#3", "paint#1 pack#2", 15, "paint 10-20 running, pack 20-30")]
    [InlineData(Plain, "saw rework paint pack", 15, "saw 0-10 done, rework 15-25, paint 25-35, pack 35-45")]
    [InlineData(WithIds, "saw#10 paint#20 paint#25 pack#30", 25, "saw 0-10 done, paint 10-20 done, paint 25-35, pack 35-45")]
    [InlineData(WithIds, "laser#10 paint#20 pack#30", 15, "laser 15-25, paint 25-35, pack 35-45")]
    [InlineData("saw#10 saw#20 saw#30", "saw#20 saw#30", 15, "saw 10-20 running, saw 20-30")]
    [InlineData("saw paint saw", "paint saw", 15, "paint 10-20 running, saw 20-30")]
    [InlineData("paint saw saw", "paint saw", 5, "paint 0-10 running, saw 10-20")]
    public void StepsAreFoundAgainInAnEditedRoute(string before, string today, long now, string expected) =>
        Assert.Equal(expected, Order(before).Solved().Then(Order(today), now).Told());

    [Theory]
    [InlineData("saw saw saw", "saw saw", "step 0")]
    [InlineData(Plain, "saw paint paint pack", "step 1")]
    public void ARealDoubtIsRefusedByName(string before, string today, string step) => Assert.Contains(
        $"job 'a' {step} could be more than one of the old plan's steps",
        Assert.Throws<InvalidInputException>(Order(before).Solved().Then(Order(today), 15).Build).Message);

    [Fact]
    public void AStepAddedBeforeReportedWorkIsStillPlannedAndOnlyOnce()
    {
        var today = Order("saw#10 rework#15 paint#20 pack#30");
        var replan = Order(WithIds).Solved().Then(today, 15).Running("a", "20", 5);
        var tuesday = replan.Solved();

        Assert.Equal("saw 0-10 done, paint 10-20 running, rework 20-30, pack 30-40", tuesday.Told());
        Assert.Contains("Later work has begun, but nothing shows that job 'a' step '15' is done. It is planned after that work.", replan.Notes);
        Assert.Equal("saw 0-10 done, paint 10-20 done, rework 20-30 running, pack 30-40", tuesday.Then(today, 25).Told());
    }

    [Fact]
    public void ADeletedStepStillPassesItsDelayOn()
    {
        var today = Order("paint#20 pack#30").ToBuilder().Machine("saw").Build();
        Assert.Equal("paint 18-28 running, pack 28-38", Order(WithIds).Solved().Then(today, 22).Done("a", "10", 18).Told());
    }

    [Fact]
    public void FinishedWorkStaysOnAMachineThatItsRouteHasLost()
    {
        var monday = Order(WithIds).Solved().Then(Order(WithIds), 10).Done("a", "10", 9).Solved();
        Assert.StartsWith("saw 0-9 done, paint 10-20 running", monday.Then(Order("laser#10 paint#20 pack#30"), 15).Told());
    }

    [Fact]
    public void ARushOrderInheritsNothingFromACancelledOneOfItsName()
    {
        var replan = Replan.From(Order(Plain).Solved().Chosen.Schedule, 25).Done("a", 0).Cancel("a").Rush("a", job => job.On("saw", 10).On("paint", 10));
        var result = replan.Solved();

        Assert.Equal("saw 25-35, paint 35-45", result.Told());
        Assert.StartsWith("Operations: 0 moved, 2 new, 3 removed", new ScheduleChanges(result.Shop.PreviousPlan, result.Chosen.Schedule).ToString());
        Assert.Equal(ShopFile.ToJson(result.Shop), ShopFile.ToJson(ShopFile.Parse(ShopFile.ToJson(result.Shop))));
    }

    [Theory]
    [InlineData(false, 50L, null)]
    [InlineData(false, null, 300L)]
    [InlineData(true, 50L, null)]
    [InlineData(true, 50L, 300L)]
    public void ANameThatIsUsedAgainIsANewOrder(bool wasReported, long? release, long? due)
    {
        var old = Order(WithIds, job => _ = due is null ? job : job.Due(30));
        var plan = wasReported ? old.Solved().Then(old, 30).Done("a", "30").Solved() : old.Solved();
        var today = Order(WithIds, job => _ = (release is { } from ? job.Release(from) : job, due is { } until ? job.Due(until) : job));

        Assert.Equal("saw 100-110, paint 110-120, pack 120-130", plan.Then(today, 100).Told());
    }

    [Fact]
    public void ALaterReleaseAloneUndoesNoReportedWork()
    {
        var monday = Order(WithIds).Solved().Then(Order(WithIds), 10).Done("a", "10").Solved();
        Assert.Equal("saw 0-10 done, paint 40-50, pack 50-60", monday.Then(Order(WithIds, job => job.Release(40)), 35).Told());
    }

    [Fact]
    public void IdsAndQuantitiesGoThroughFilesAndIntoMessages()
    {
        var shop = ShopFile.Parse("""
            {"jobs": [{"name": "a", "quantity": 2.5, "operations": [{"id": 10, "machine": "m", "duration": 2}, {"id": "20", "machine": "m", "duration": 3}]},
                      {"name": "b", "operations": [{"machine": "n", "duration": 1, "after": [{"job": "a", "id": "10"}]}]}]}
            """);
        var copy = ShopFile.Parse(ShopFile.ToJson(shop));
        Placement[] plan = [.. ResultFile.Parse(ResultFile.ToJson(copy.Solved())).Solutions[0].Placements];

        Assert.Equal((2.5m, "10"), (copy.Jobs[0].Quantity, copy.Operations[2].After.Single().Id));
        Assert.Equal(["10", "20", null], plan.Select(work => work.Id));
        Assert.Equal("Job 'a' step '20' is missing.", Schedule.Check(copy, [plan[0], plan[2]]).Single().Message);
        Assert.Contains("is listed with the id '30'", Schedule.Check(copy, [plan[0], plan[1] with { Id = "30" }, plan[2]])[0].Message);
        Assert.Contains("two steps with the id '10'", Assert.Throws<InvalidInputException>(() => Order("saw#10 paint#10")).Message);
        Assert.Contains("its steps are '10', '20'", Assert.Throws<InvalidInputException>(() => Replan.From(copy, plan, 1).Done("a", "1")).Message);
    }

    [Fact]
    public void AComparisonMatchesStepsByTheirIds()
    {
        var changes = new ScheduleChanges(Order(WithIds).Solved().Chosen.Schedule.ToPlacements(), Order("paint#20 pack#30 ship#40").Solved().Chosen.Schedule);
        Assert.Equal((0, "40", "10"), (changes.Moved.Length, changes.Added.Single().Operation.Id, changes.Removed.Single().Id));
    }
}
