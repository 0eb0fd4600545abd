using static JsspMopso.Objective;

namespace JsspMopso.Tests;

public class FactoryTests
{
    private static readonly Shop s_factory = new Factory(seed: 4).Build(orders: 60);

    private static SolverBuilder Short => Solver.Builder().WithSwarmSize(2).StopAfterIterations(12);

    [Fact]
    public void EveryOrderIsBroughtOnTimeAndTheRunStops()
    {
        var result = Short.Minimize(TotalWeightedTardiness).Build().Solve(s_factory);

        Assert.InRange(Dispatcher.Dispatch(s_factory, DispatchRule.ApparentTardinessCost).Value(TotalWeightedTardiness), 1000, long.MaxValue);
        Assert.Equal([[0]], result.Values());
        Assert.Equal(StopReason.LowerBound, result.StopReason);
    }

    [Fact]
    public void AUsersObjectiveDoesAsWellWhetherOrNotItDeclaresItsForm()
    {
        Assert.Equal(StopReason.LowerBound, Short.Minimize(new SquaredTardiness()).Build().Solve(s_factory).StopReason);
        Assert.Equal([[0]], Short.Minimize(new Undeclared(new SquaredTardiness())).Build().Solve(s_factory).Values());
    }

    [Theory]
    [InlineData("total-weighted-tardiness")]
    [InlineData("makespan,tardy-jobs")]
    [InlineData("makespan,max-lateness")]
    public void ASeedGivesTheSameSchedulesOnAnyNumberOfThreads(string objectives)
    {
        var shop = new Factory(seed: 1).Build(orders: 150);
        var solver = Solver.Builder().Minimize(objectives.Split(',').Select(Named)).WithSwarmSize(5).WithEffort(300).StopAfterIterations(2);
        Placement[] Solve(int threads) => [.. solver.WithThreads(threads).Build().Solve(shop).Front.SelectMany(each => each.Schedule.ToPlacements())];

        Assert.Equal(Solve(1), Solve(3));
    }

    [Fact]
    public void TheQuickEndOfTheFrontDoesNotThrowTheDueDatesAway()
    {
        var shop = new Factory(seed: 2).Build(orders: 150);
        var byWork = Dispatcher.Dispatch(shop, DispatchRule.MostWorkRemaining);

        var quickest = Short.Minimize(Makespan, TotalWeightedTardiness).Build().Solve(shop).Front[0];

        Assert.InRange(quickest[Makespan], 0, byWork.Makespan);
        Assert.InRange(quickest[TotalWeightedTardiness], 0, byWork.Value(TotalWeightedTardiness) / 10);
    }

    [Fact]
    public void WindowsPriceSetupsAndMachinesForObjectivesOfChoices()
    {
        var shop = new Factory(seed: 2).Build(orders: 150);
        var solver = Solver.Builder().WithSwarmSize(2).StopAfterIterations(3);
        long dispatched = Dispatcher.Dispatch(shop, DispatchRule.EarliestDueDate).Value(TotalSetupTime);

        Assert.Equal(StopReason.LowerBound, solver.Minimize(TotalWorkload).Build().Solve(shop).StopReason);
        Assert.InRange(solver.Minimize(TotalSetupTime).Build().Solve(shop).Front[0].Values[0], 0, dispatched / 5);
    }

    [Fact]
    public void PartsWithoutDueDatesAreHurriedForTheirAssemblies()
    {
        // Only the kits have due dates, and each can be on time just if its own part is made in its turn.
        var builder = Shop.Builder();
        int[] turns = [.. Enumerable.Range(0, 400)];
        new Random(1).Shuffle(turns);
        foreach (int turn in turns)
            builder.Job($"part {turn}", job => job.On("press", 5)).Job($"kit {turn}", job => job.Due(5 * turn + 6).On("bench", 1).After($"part {turn}"));
        var shop = builder.Build();
        var fromRandom = Solver.Builder().Minimize(TotalTardiness).WithAlgorithm(Algorithm.Mopso).WithLocalSearch(_ => new Annealing()).WithSwarmSize(1);

        Assert.Equal([[0]], Solver.Builder().Minimize(TotalTardiness).StopAfterIterations(0).Build().Solve(shop).Values());
        Assert.InRange(fromRandom.StopAfterIterations(0).Build().Solve(shop).Front[0].Values[0], 0, shop.RandomSchedule(new Random(1)).Value(TotalTardiness) / 20);
    }

    [Theory]
    [InlineData(15, 10)]
    [InlineData(55, 50)]
    public void RulesTooSmallToMatterCostNoQuality(int jobs, int machines)
    {
        var plain = ShopGenerator.Random(jobs, machines, seed: 1);
        var dressed = plain.Dress();
        var solver = Solver.Builder().WithSwarmSize(4).WithEffort(1000).StopAfterIterations(3);
        long Best(Shop shop, int seed) => solver.WithSeed(seed).Build().Solve(shop).Front[0][Makespan];

        double ratio = Enumerable.Range(1, 2).Average(seed => (double)dressed.Undressed(Best(dressed, seed)) / Best(plain, seed));

        Assert.InRange(ratio, 0.98, 1.02);
    }

    private sealed class SquaredTardiness : ISumObjective
    {
        public string Name => "squared-tardiness";

        public long Cost(Job job, long completion) => (long)Math.Pow(Math.Max(0, completion - job.Due!.Value), 2);
    }

    private sealed class Undeclared(IObjective inner) : IObjective
    {
        public string Name => inner.Name;

        public long Evaluate(ScheduleView schedule) => inner.Evaluate(schedule);
    }
}
