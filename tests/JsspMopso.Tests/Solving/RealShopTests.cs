namespace JsspMopso.Tests;

public class RealShopTests
{
    [Fact]
    public void InAFlowShopJobOrderMayDifferBetweenMachines()
    {
        // With one order on all four machines the least makespan is 14.
        var shop = Shop.Builder()
            .Job("a", job => job.On("1", 1).On("2", 4).On("3", 4).On("4", 1))
            .Job("b", job => job.On("1", 4).On("2", 1).On("3", 1).On("4", 4))
            .Build();

        var schedule = Solver.Builder().StopAfterIterations(2).Build().Solve(shop).Front[0].Schedule;

        Assert.Equal(12, schedule.Makespan);
        Assert.Equal("aabb", string.Concat(shop.Machines.Select(machine => schedule.On(machine)[0].Operation.Job.Name)));
    }

    [Fact]
    public void AnOperationOnNoCriticalPathIsMovedToSaveASetup()
    {
        // The grey job is free and instant elsewhere, yet running it on the paint line bridges a setup of 50.
        var shop = Shop.Builder()
            .Machine("paint", paint => paint.Setup("black", "white", 50).Setup("white", "black", 50))
            .Job("black", job => job.On("paint", 5).Family("black"))
            .Job("white", job => job.On("paint", 5).Family("white"))
            .Job("grey", job => job.On("elsewhere", 0).OrOn("paint", 2).Family("grey"))
            .Build();

        var fromOneStart = Solver.Builder().WithSwarmSize(1).StopAfterIterations(20);
        Assert.Equal([[12]], fromOneStart.Build().Solve(shop).Values());
        Assert.Equal([[12]], fromOneStart.WithLocalSearch(_ => new Annealing()).StopAfterIterations(0).Build().Solve(shop).Values());
    }

    [Fact]
    public void ThePlainSwarmChoosesMachinesToo()
    {
        var builder = Shop.Builder();
        for (int i = 0; i < 16; i++)
            builder.Job($"J{i}", job => job.On("slow", 100).OrOn($"own {i}", 1));

        Assert.Equal([[1]], Solver.Builder().WithAlgorithm(Algorithm.Mopso).StopAfterIterations(500).Build().Solve(builder.Build()).Values());
    }

    [SeededProperty(MaxTest = 60)]
    public void AWarmStartOnAnUnchangedShopIsNeverWorse(AnyShop any)
    {
        var objectives = any.NewRandom().SomeObjectives();
        var earlier = Solver.Builder().Minimize(objectives).WithSwarmSize(3).WithThreads(1).StopAfterIterations(1).Build().Solve(any.Shop).Front;
        var weak = Solver.Builder().Minimize(objectives).WithAlgorithm(Algorithm.Mopso).WithArchive(_ => new ParetoArchive(1)).WithSwarmSize(1).StopAfterIterations(2);
        foreach (var solution in earlier)
            weak.StartFrom(solution.Schedule);

        var front = weak.Build().Solve(any.Shop).Front;

        Assert.All(earlier, given => Assert.Contains(front, solution => solution.Covers(given)));
    }

    [Fact]
    public void AWarmStartKeepsItsOrderWhenJobsComeAndGo()
    {
        var plan = Examples.Workshop.RandomSchedule(new Random(1));
        var changed = Examples.Workshop.ToBuilder().RemoveJob("gear").Job("rush", job => job.On("saw", 2).On("laser", 3)).Build();
        string[] Order(Schedule schedule) =>
            [.. schedule.Shop.Machines.SelectMany(schedule.On).Select(each => each.Operation).Where(each => each.Job.Name is not ("gear" or "rush")).Select(each => $"{each}")];

        var result = Solver.Builder().WithAlgorithm(Algorithm.Mopso).WithSwarmSize(1).StopAfterIterations(0).StartFrom(plan).Build().Solve(changed);

        Assert.Equal(Order(plan), Order(result.Front[0].Schedule));
    }
}
