namespace JsspMopso.Tests;

public class PromiseTests
{
    private static readonly Solver s_solver = RandomPlans.Brief.Build();

    /// <summary>The saw is busy until 30. Order a has no time to lose, b has 5, and c has 100.</summary>
    private static Replan Busy => Replan.From(
        Shop.Builder().Job("a", job => job.Due(10).On("saw", 10)).Job("b", job => job.Due(25).On("saw", 10))
            .Job("c", job => job.Due(130).On("saw", 10)).Planned("a 0 saw 0 10", "b 0 saw 10 20", "c 0 saw 20 30"),
        now: 0);

    [SeededProperty(MaxTest = 120)]
    public void APromiseHarmsNoOrder(AnySeed any)
    {
        var random = new Random(any.Seed);
        var plan = RandomPlans.Draw(random);
        plan = random.Next(3) == 0 ? plan.WithSomePins(random) : plan;
        var replan = Replan.From(plan, plan.Shop.Now + random.Next(4)).Freeze(random.Next(2) * random.Next(8));
        foreach (string name in new[] { "new", "newer" })
        {
            var route = plan.Shop.Machines.Where(machine => machine.Index == 0 || (!plan.Shop.SameOrder && random.Next(2) == 0));
            replan.Rush(name, job => route.ToList().ForEach(machine => job.On(machine.Name, random.Next(1, 5))));
        }

        var promises = Promise.For(replan.Build(), s_solver);

        string[] Harmed(Schedule later) =>
        [
            .. from job in plan.Shop.Jobs
               where job.Due is not null || job.Operations[^1].Awaiting.IsEmpty
               where later.Completion(later.Shop.FindJob(job.Name)!) > Math.Max(plan.Completion(job), job.Due ?? long.MinValue)
               select job.Name,
        ];
        Assert.Equal(["new", "newer"], promises.Select(promise => promise.Job.Name));
        Assert.All(promises, promise =>
        {
            promise.Plan.AssertFeasible();
            Assert.Empty(Harmed(promise.Plan));
            Assert.All(promise.EarlierDates, earlier =>
            {
                earlier.Plan.AssertFeasible();
                Assert.InRange(earlier.Date, 0, promise.Date - 1);
                Assert.NotEmpty(earlier.MakesLate);
                Assert.Equal(Harmed(earlier.Plan).Order(), earlier.MakesLate.Select(job => job.Name).Except(["new"]).Order());
            });
        });
    }

    [Fact]
    public void ItGivesTheDateWhatHoldsItBackAndWhatSoonerWouldCost()
    {
        var promise = Assert.Single(Promise.For(Busy.Rush("new", job => job.On("saw", 8)).Build(), s_solver));

        Assert.Equal(28, promise.Date);
        Assert.Equal([new TimeSpent(TimeUse.Machine, "saw", 20)], promise.HeldBackBy);
        Assert.Equal(["18: b", "8: a b"],
            promise.EarlierDates.Select(earlier => $"{earlier.Date}: {string.Join(' ', earlier.MakesLate)}"));
    }

    [Fact]
    public void SlackIsUsedOnceAndEachDateBindsTheNext()
    {
        var today = Busy.Rush("first", job => job.Due(99).On("saw", 4)).Rush("second", job => job.On("saw", 4)).Build();

        Assert.Equal([14, 28], Promise.For(today, s_solver).Select(promise => promise.Date));
    }

    [Theory]
    [InlineData(8, 8, "a b")]
    [InlineData(20, 18, "b")]
    [InlineData(28, 28, "")]
    [InlineData(7, 28, "")]
    public void ADeadlineThatCanBeKeptIsKeptWithTheLeastHarm(long deadline, long date, string makesLate)
    {
        var promise = Assert.Single(Promise.For(Busy.Rush("new", job => job.Deadline(deadline).On("saw", 8)).Build(), s_solver));

        Assert.Equal((date, makesLate), (promise.Date, string.Join(' ', promise.MakesLate)));
        Assert.Equal(deadline < date, promise.Plan.Breaches.Count > 0);
    }

    [Fact]
    public void AnOrderWhoseDeadlinePressesGetsTheSlackBeforeOneThatIsListedSooner()
    {
        var today = Busy.Rush("first", job => job.On("saw", 4)).Rush("second", job => job.Deadline(15).On("saw", 4)).Build();

        Assert.Equal(
            [("first", 28L, 0), ("second", 14L, 0)],
            Promise.For(today, s_solver).Select(promise => (promise.Job.Name, promise.Date, promise.MakesLate.Length)));
    }

    [Fact]
    public void ANewPartIsPromisedWithItsOrderAndNoNewOrderGivesNoPromise()
    {
        var today = Busy.Rush("cart", job => job.On("saw", 2).After("frame")).Rush("frame", job => job.On("saw", 3)).Build();

        Assert.Equal([("cart", 15L)], Promise.For(today, s_solver).Select(promise => (promise.Job.Name, promise.Date)));
        Assert.Empty(Promise.For(Busy.Build(), s_solver));
    }

    [Fact]
    public void InAFactoryAnOrderFitsInLongBeforeTheEnd()
    {
        var plan = Dispatcher.Dispatch(new Factory(seed: 3).Build(100), DispatchRule.EarliestDueDate);
        var today = Replan.From(plan, 0)
            .Rush("new", job => job.On("turn 1", 30).OrOn("turn 2", 30).On("join 1", 30).On("test 1", 20)).Build();

        var promise = Assert.Single(Promise.For(today, s_solver));

        Assert.InRange(promise.Date, 80, plan.Makespan / 4);
    }

    [Theory]
    [InlineData(100)]
    [InlineData(600)]
    public void InAFactoryATightDeadlineIsKept(long deadline)
    {
        var plan = Dispatcher.Dispatch(new Factory(seed: 3).Build(100), DispatchRule.EarliestDueDate);
        var today = Replan.From(plan, 0).Rush("new", job => job.Deadline(deadline).On("cut 1", 30).On("join 1", 30).On("test 1", 20)).Build();

        var promise = Assert.Single(Promise.For(today, s_solver));

        promise.Plan.AssertFeasible();
        Assert.InRange(promise.Date, 80, deadline);
    }
}
