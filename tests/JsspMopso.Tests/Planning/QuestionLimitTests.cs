namespace JsspMopso.Tests;

/// <summary>Questions on a large shop keep their limit, by a clock on which each search takes a second to begin.</summary>
public class QuestionLimitTests
{
    private static readonly Schedule s_plan = Dispatcher.Dispatch(new Factory(seed: 3).Build(200), DispatchRule.EarliestDueDate);

    private readonly SlowStarts _clock = new();

    private Solver Solver =>
        Solver.Builder().StopAfter(TimeSpan.FromSeconds(0.5)).StopAfterIterations(1).WithTimeProvider(_clock).Require(_clock).Build();

    [Theory]
    [InlineData(false, 1)]
    [InlineData(true, 0)]
    public void TenOrdersAreAllPromisedThoughNoSearchBeginsAfterTheLimit(bool isCancelled, int searches)
    {
        var replan = Replan.From(s_plan, 0);
        foreach (int order in Enumerable.Range(0, 10))
            replan.Rush($"new {order}", job => job.On("turn 1", 30).On("join 1", 30));

        var promises = Promise.For(replan.Build(), Solver, new CancellationToken(isCancelled));

        var plan = promises[0].Plan;
        plan.AssertFeasible();
        Assert.Equal((10, searches), (promises.Length, _clock.Searches));
        Assert.Equal(isCancelled, promises[0].Date > s_plan.Makespan / 2);
        Assert.All(s_plan.Shop.Jobs, job =>
            Assert.InRange(plan.Completion(plan.Shop.FindJob(job.Name)!), 0, Math.Max(s_plan.Completion(job), job.Due!.Value)));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AWhatIfGivesEachShopOnlyItsFirstAnswerAfterTheLimit(bool isCancelled)
    {
        var variant = s_plan.Shop.ToBuilder().Machine("cut 1", machine => machine.Available(0, 10_000)).Build();

        var whatIf = WhatIf.Compare(s_plan, [variant], Solver, new CancellationToken(isCancelled));

        whatIf.Variants[0].Plan.AssertFeasible();
        Assert.Equal(2, _clock.Searches);
        Assert.True(whatIf.Variants[0].Result.Chosen.Covers(whatIf.Base.Result.Chosen));
    }

    /// <summary>A constraint is validated once as each search begins.</summary>
    private sealed class SlowStarts : TimeProvider, IConstraint
    {
        public int Searches { get; private set; }

        public string Name => "slow-starts";

        public override long GetTimestamp() => Searches * TimestampFrequency;

        public void Validate(Shop shop) => Searches++;

        public long Breach(ScheduleView schedule) => 0;
    }
}
