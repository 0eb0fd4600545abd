namespace JsspMopso.Tests;

public class IdleTimeTests
{
    private static readonly Shop s_shop = Shop.Builder()
        .Job("a", job => job.Due(100).EarlyWeight(3).On("saw", 10).On("mill", 10))
        .Job("b", job => job.Due(100).Weight(5).EarlyWeight(2).On("mill", 5))
        .Build();

    private static SolverBuilder Brief => Solver.Builder().WithThreads(1).StopAfterIterations(4);

    [Fact]
    public void EarlinessKeepsWorkBack()
    {
        var result = Brief.Minimize(Objective.EarlinessTardiness).Build().Solve(s_shop);

        Assert.Equal([[10]], result.Values());
        Assert.Equal([110, 100], s_shop.Jobs.Select(result.Chosen.Schedule.Completion));
    }

    [Fact]
    public void LeadTimeStartsAJobNoSoonerThanItCanGoOn()
    {
        var shop = Shop.Builder().Machine("mill", mill => mill.Unavailable(0, 50)).Job("a", job => job.On("saw", 10).On("mill", 10)).Build();

        Assert.Equal([[20]], Brief.Minimize(Objective.TotalLeadTime).Build().Solve(shop).Values());
    }

    [Fact]
    public void AUsersObjectiveCanSayThatLaterIsBetter() => Assert.Equal([[0]], Brief.Minimize(new BeforeForty()).Build().Solve(s_shop).Values());

    [Fact]
    public void JustInTimeEndsEachOrderItsBufferBeforeItIsDueUnlessItIsLaterAlready()
    {
        var schedule = Brief.Minimize(Objective.Makespan).Build().Solve(s_shop).Chosen.Schedule;

        var later = schedule.JustInTime(buffer: 20);

        Assert.Equal([(60, 80), (65, 70)], s_shop.Jobs.Select(job => (later.Start(job), later.Completion(job))));
        Assert.Equal(20, schedule.JustInTime(buffer: 500).Completion(s_shop.Jobs[0]));
    }

    private sealed class BeforeForty : IObjective
    {
        public string Name => "before-forty";

        public bool LaterCanBeBetter => true;

        public long Evaluate(ScheduleView schedule)
        {
            long early = 0;
            foreach (var step in schedule.Shop.Operations)
                early += Math.Max(0, 40 - schedule[step].Start);
            return early;
        }
    }
}
