namespace JsspMopso.Tests;

public class StandInTests
{
    private static readonly Shop s_shop = new Factory(seed: 1).Build(orders: 40);

    [Fact]
    public void AMultipleOfABuiltInSumIsRecognised()
    {
        var standIn = StandIn.For(new Opaque(schedule => 7 * schedule.Value(Objective.TotalWeightedTardiness) + 5), s_shop)!;

        Assert.True(standIn.IsExact);
        Assert.All(s_shop.Jobs, job => Assert.Equal(7.0 * job.Weight, standIn.Near(job, job.Due!.Value).Slope, precision: 6));
    }

    [Fact]
    public void AKindredObjectiveGetsAStandInThatIsKnownToBeRough()
    {
        var squared = new Opaque(schedule => schedule.Shop.Jobs.Sum(job => (long)Math.Pow(Math.Max(0, schedule.Completion(job) - job.Due!.Value), 2)));
        Assert.False(StandIn.For(squared, s_shop)!.IsExact);
    }

    [Fact]
    public void AnObjectiveThatIsLikeNoSumGetsNone()
    {
        Assert.Null(StandIn.For(new Opaque(_ => 3), s_shop));
        Assert.Null(StandIn.For(new Opaque(schedule => -schedule.Value(Objective.TotalFlowTime)), s_shop));
    }

    [Fact]
    public void TheObjectiveSeesOnlyFeasibleSchedules()
    {
        List<Schedule> seen = [];
        StandIn.For(new Opaque(schedule => { seen.Add(schedule); return schedule.Makespan; }), s_shop);

        Assert.NotEmpty(seen);
        Assert.All(seen, schedule => schedule.AssertFeasible());
    }

    private sealed class Opaque(Func<Schedule, long> value) : IObjective
    {
        public string Name => "opaque";

        public long Evaluate(ScheduleView schedule) => value(schedule.ToSchedule());
    }
}
