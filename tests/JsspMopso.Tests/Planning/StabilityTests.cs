using static JsspMopso.Objective;

namespace JsspMopso.Tests;

/// <summary>Against an old plan each change costs a little, whatever the solver was told to minimise.</summary>
public class StabilityTests
{
    private const long Now = 600;

    private static readonly Solver s_solver =
        Solver.Builder().Minimize(TotalWeightedTardiness).WithSwarmSize(2).StopAfterIterations(3).Build();
    private static readonly Schedule s_plan = s_solver.Solve(WithSlack(new Factory(seed: 1).Build(orders: 100))).Chosen.Schedule;

    [Fact]
    public void ASolverWithItsOwnObjectiveMendsABreakdownWithFewChanges()
    {
        var busiest = s_plan.Shop.Machines.MaxBy(machine => s_plan.On(machine).Count)!;
        var today = Replan.From(s_plan, Now).Breakdown(busiest.Name, Now, Now + 240).Build();
        long unchanged = WarmStart.Carry(today, today.PreviousPlan).Value(TotalWeightedTardiness);

        var best = s_solver.Solve(today).Chosen;

        Assert.InRange(best.Values[0], 0, unchanged / 10 - 1);
        Assert.InRange(best.Schedule.Value(ChangedOperations), 1, 0.15 * today.Outset.OpenCount);
    }

    [Fact]
    public void APromiseChangesLittleAndOffersNoDateThatCostsMoreThanItGains()
    {
        var model = s_plan.Shop.Jobs[0];
        var today = Replan.From(s_plan, Now)
            .Rush("new", job => model.Operations.ToList().ForEach(step => job.On(step.Options[0].Machine.Name, step.Options[0].Duration)))
            .Build();

        var promise = Assert.Single(Promise.For(today, s_solver));

        Assert.InRange(promise.Plan.Value(ChangedOperations), 0, 0.15 * today.Outset.OpenCount);
        double saved = ChangeWorth.In(Makespan, today) * promise.Plan.Value(ChangedOperations);
        Assert.All(promise.EarlierDates, earlier =>
            Assert.InRange(promise.Date - earlier.Date + saved, earlier.MakesLate.Length * today.MeanDuration / 2.0, double.MaxValue));
    }

    private static Shop WithSlack(Shop shop)
    {
        var later = shop.ToBuilder();
        foreach (var job in shop.Jobs.Where(job => job.Due is not null))
            later.ChangeJob(job.Name, route => route.Due(job.Due!.Value + 480));
        return later.Build();
    }
}
