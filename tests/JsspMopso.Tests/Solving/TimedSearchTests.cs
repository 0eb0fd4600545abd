using static JsspMopso.Objective;

namespace JsspMopso.Tests;

/// <summary>Runs that only a clock ends, and that are therefore sized and cooled by it.</summary>
public class TimedSearchTests
{
    private static readonly Shop s_presses = Lines.Presses().Build();

    [Fact]
    public void ARunIsColdWhenItsTimeIsUpAndSoAsGoodAsOneOfEqualWork()
    {
        var timed = Timed(seconds: 1, TotalWeightedTardiness).Solve(s_presses);
        var counted = Solver.Builder().Minimize(TotalWeightedTardiness).StopAfterEvaluations(timed.SearchSteps).Build().Solve(s_presses);

        Assert.Equal(StopReason.TimeLimit, timed.StopReason);
        Assert.InRange(timed.Elapsed.TotalSeconds, 1, 1.05);
        Assert.InRange(timed.Chosen.Values[0], 1, 1.05 * counted.Chosen.Values[0]);
    }

    [Fact]
    public void AGoodPlanIsShownEarly()
    {
        var result = Timed(seconds: 2, TotalWeightedTardiness).Solve(s_presses);

        var early = result.History.Last(moment => moment.Elapsed.TotalSeconds < 0.6);
        Assert.InRange(early.Points[0][0], 1, 1.3 * result.Chosen.Values[0]);
    }

    [Fact]
    public void MoreTimeGivesABetterPlan()
    {
        var shop = new Factory(seed: 1).Build(orders: 100).WithDueDateFactor(1m);

        var (brief, longer) =
            (Timed(seconds: 0.3, TotalWeightedTardiness).Solve(shop), Timed(seconds: 3, TotalWeightedTardiness).Solve(shop));

        Assert.InRange(longer.Chosen.Values[0], 1, brief.Chosen.Values[0] - 1);
    }

    [Fact]
    public void AFrontGetsFlightsToBothOfItsEnds()
    {
        var front = Timed(seconds: 2, TotalSetupTime, TotalWeightedTardiness).Solve(s_presses).Front;

        Assert.InRange(front.Length, 5, int.MaxValue);
        foreach (var objective in new[] { TotalSetupTime, TotalWeightedTardiness })
            Assert.InRange(front.Min(each => each[objective]), 1, 1.2 * Timed(seconds: 0.5, objective).Solve(s_presses).Chosen.Values[0]);
    }

    [Fact]
    public void LimitsOnWaitingAreKeptWhenTheTimeIsUp()
    {
        var plain = new Factory(seed: 1).Build(orders: 80);
        var plant = plain.ToBuilder();
        foreach (var job in plain.Jobs.Where(job => job.Index % 2 == 0))
            plant.ChangeJob(job.Name, route => route.Steps[1] = route.Steps[1] with { MaxWait = 240, WaitAfter = 0 });
        var shop = plant.Build();

        var best = Timed(seconds: 2, TotalWeightedTardiness).Solve(shop).Chosen;

        best.Schedule.AssertFeasible();
        Assert.InRange(best.Values[0], 0, Dispatcher.Dispatch(shop, DispatchRule.EarliestDueDate).Value(TotalWeightedTardiness) / 2);
    }

    private static Solver Timed(double seconds, params IObjective[] objectives) => Solver.Builder().Minimize(objectives)
        .WithThreads(1).WithTimeProvider(new MillisecondPerReading()).StopAfter(TimeSpan.FromSeconds(seconds)).Build();
}
