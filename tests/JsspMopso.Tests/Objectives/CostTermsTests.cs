namespace JsspMopso.Tests;

public class CostTermsTests
{
    private static SolverBuilder Brief => Solver.Builder().WithSwarmSize(2).StopAfterIterations(2);

    [SeededProperty(MaxTest = 200)]
    public void TermsAddUpToWhatTheBuiltInObjectivesThatTheyRestateDo(AnyShop any)
    {
        var schedule = any.Shop.RandomSchedule(any.NewRandom());
        var restated = new Declared(terms =>
        {
            terms.OnJobEnds((job, end) => end - job.Release);
            terms.OnOptions(option => option.Cost);
            terms.OnSteps(work => work.Option.Duration);
            terms.OnOptions(option => option.Cost);
        });

        Assert.Equal(
            schedule.Value(Objective.TotalFlowTime) + 2 * schedule.Value(Objective.TotalCost) + schedule.Value(Objective.TotalWorkload),
            schedule.Value(restated));
    }

    [SeededProperty(MaxTest = 300)]
    public void AProfileFollowsAnyChangeAsCountingEachTickWould(AnySeed any)
    {
        var random = new Random(any.Seed);
        var shop = ShopGenerator.Random(jobs: 3, machines: 3, any.Seed);
        long[] uses = [.. shop.Options.Select(_ => (long)random.Next(4))];
        var schedule = shop.RandomSchedule(random);
        var times = shop.Operations.Select(step => (schedule[step].Start, schedule[step].End)).ToArray();
        var profile = new UseProfile(schedule.View, limit: 3, uses);

        for (int change = 0; change < 10; change++)
        {
            long InUse(int tick) => times.Index().Sum(each => each.Item.Start <= tick && tick < each.Item.End ? uses[each.Index] : 0);
            Assert.Equal(Enumerable.Range(0, 1000).Sum(tick => Math.Max(0, InUse(tick) - 3)), profile.Excess);
            (var option, long start) = (shop.Options[random.Next(uses.Length)], random.Next(300));
            times[option.Index] = (start, start + random.Next(100));
            if (profile.Concerns(option))
                profile.Set(option, start, times[option.Index].End);
        }
    }

    [Fact]
    public void TermsOnNeighboursAreSearchedAsWellAsSetupsAre()
    {
        var shop = Lines.Presses().Build();
        var changeovers = new Declared(terms => terms.OnNeighbours((first, second) => second.SetupAfter(first)));

        var (own, builtIn) =
            (Brief.Minimize(changeovers).Build().Solve(shop), Brief.Minimize(Objective.TotalSetupTime).Build().Solve(shop));

        Assert.Equal(own.Chosen[Objective.TotalSetupTime], own.Chosen.Values[0]);
        Assert.InRange(own.Chosen.Values[0], 1, 1.2 * builtIn.Chosen.Values[0]);
    }

    [Fact]
    public void TermsOnStepsCanMoveAFactorysWorkOutOfDearHours()
    {
        var shop = new Factory(seed: 1).Build(orders: 40);
        var machine = shop.Machines.MaxBy(each => each.Options.Length)!;
        var dear = new Declared(terms => terms.OnSteps(work => work.Option.Machine == machine && work.Start % 1440 < 720 ? 1 : 0))
        {
            LaterCanBeBetter = true,
        };

        Assert.NotEqual(0, Dispatcher.Dispatch(shop, DispatchRule.EarliestDueDate).Value(dear));
        Assert.Equal([[0]], Brief.Minimize(dear).Build().Solve(shop).Values());
    }

    [Theory]
    [InlineData(3)]
    [InlineData(60)]
    public void ALimitOnUseIsKept(int orders)
    {
        var shop = new Factory(seed: 1).Build(orders);
        var power = new Declared(terms => terms.OnUseAbove(limit: 2, option => option.Machine.Index % 2 == 0 ? 1 : 0));

        var best = Brief.Minimize(Objective.TotalFlowTime).Require(power).Build().Solve(shop).Chosen;

        var powered = best.Schedule.Operations.Where(work => work.Option.Machine.Index % 2 == 0).ToList();
        Assert.All(powered, work => Assert.InRange(powered.Count(other => other.Start <= work.Start && work.Start < other.End), 0, 2));
        Assert.True(best.IsFeasible);
    }

    [Fact]
    public void ANegativeUseIsRefused() => Assert.Throws<ArgumentOutOfRangeException>(() =>
        Brief.Require(new Declared(terms => terms.OnUseAbove(limit: 1, _ => -1))).Build().Solve(Examples.Workshop));

    private sealed class Declared(Action<CostTerms> declare) : ITermObjective, ITermConstraint
    {
        public string Name => "declared";

        public bool LaterCanBeBetter { get; init; }

        public void AddTerms(CostTerms terms) => declare(terms);
    }
}
