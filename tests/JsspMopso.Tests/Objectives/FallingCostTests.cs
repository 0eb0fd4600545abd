namespace JsspMopso.Tests;

public class FallingCostTests
{
    private static readonly Shop s_shop = Shop.Builder()
        .Job("a", job => job.Due(12).On("saw", 3)).Job("b", job => job.Due(4).On("saw", 4).On("mill", 90)).Build();

    [Fact]
    public void ACostThatFallsIsNamedAsTheFault()
    {
        var fault = Assert.Throws<InvalidOperationException>(() => Solve(new Fee((job, end) => Math.Abs(end - job.Due!.Value))));

        Assert.StartsWith("The ISumObjective Fee has a cost that falls: job 'a' costs 9 if it ends at 3, but 8 at 4.", fault.Message);
    }

    [Fact]
    public void SoIsOneThatFallsOnlyWhereAScheduleHasIt()
    {
        var fault = Assert.Throws<InvalidOperationException>(() =>
            Solve(new Fee((job, end) => job.Name == "a" && end == 7 ? -50 : end)));

        Assert.Contains("has a cost that falls", fault.Message);
    }

    [Fact]
    public void ItMayFallWhereLaterIsSaidToBeBetter() =>
        Assert.Equal(90, Solve(new Fee((job, end) => Math.Abs(end - job.Due!.Value)) { LaterCanBeBetter = true }).Chosen.Values[0]);

    private static SolveResult Solve(IObjective objective) =>
        Solver.Builder().Minimize(objective).StopAtLowerBound(false).WithThreads(1).StopAfterIterations(3).Build().Solve(s_shop);

    private sealed class Fee(Func<Job, long, long> cost) : ISumObjective
    {
        public string Name => "fee";

        public bool LaterCanBeBetter { get; init; }

        public long Cost(Job job, long completion) => cost(job, completion);
    }
}
