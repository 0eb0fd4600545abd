namespace JsspMopso.Tests;

public class FreezeTests
{
    private static ShopBuilder TwoOrders => Shop.Builder().Job("a", job => job.On("m", 6)).Job("b", job => job.On("m", 3));

    [Fact]
    public void AFreezeYieldsToAPinFurtherOn()
    {
        var plan = TwoOrders.ChangeJob("b", job => job.On("n", 5)).Planned("a 0 m 0 6", "b 0 m 6 9", "b 1 n 9 14");
        var replan = Replan.From(plan.PinTime(plan.Shop.Operations[2]), 0).Breakdown("m", 0, 2).Freeze(8);

        Assert.Equal("m 5-11, m 2-5, n 9-14", replan.Told());
        Assert.Equal("Unfroze job 'a' step 0: it stands in the way of a hard rule of job 'b' step 1.", Assert.Single(replan.Notes));
    }

    [Fact]
    public void AFreezeYieldsToADeadlineOnlyWhereItMust()
    {
        var plan = TwoOrders.Job("c", job => job.On("n", 6)).Planned("a 0 m 0 6", "b 0 m 6 9", "c 0 n 0 6");
        IEnumerable<string> Frozen(long deadline) => Replan.From(plan, 0).Rush("rush", job => job.Deadline(deadline).On("m", 2)).Freeze(20)
            .Build().Machines.SelectMany(machine => machine.Frozen).Select(step => step.Job.Name);

        Assert.Equal(["a", "b", "c"], Frozen(deadline: 11));
        Assert.Equal(["c"], Frozen(deadline: 2));
    }

    [SeededProperty(MaxTest = 150)]
    public void NoFreezeMakesAFeasibleReplanInfeasible(AnySeed any)
    {
        var random = new Random(any.Seed);
        var plan = RandomPlans.Draw(random);
        long now = plan.Shop.Now + random.Next(4);
        var replan = Replan.From(plan, now).Breakdown(plan.Shop.Machines[0].Name, now, now + random.Next(4))
            .Rush("urgent", job => job.Deadline(now + 8).On(plan.Shop.Machines[^1].Name, 2));
        bool IsFeasible() => RandomPlans.Brief.Build().Solve(replan.Build()).IsFeasible;

        bool isFeasibleWithout = IsFeasible();
        replan.Freeze(random.Next(15));

        Assert.True(IsFeasible() || !isFeasibleWithout);
    }

    [Fact]
    public void AFreezeEndsButTheShopsOwnListDoesNot()
    {
        var plan = TwoOrders.Machine("m", machine => machine.Freeze("a", 0)).Planned("a 0 m 0 6", "b 0 m 6 9");
        var frozen = Replan.From(plan, 0).Breakdown("m", 0, 2000).Freeze(8).Build();
        var saved = ShopFile.Parse(ShopFile.ToJson(frozen)).Solved().Chosen.Schedule;
        static IEnumerable<string> Frozen(Shop shop) => shop.Machines[0].Frozen.Select(step => step.Job.Name);

        Assert.Equal(["a", "b"], Frozen(Replan.From(saved, 7).Build()));
        Assert.All([Replan.From(saved, 1000).Build(), saved.ShopAt(1000)], later => Assert.Equal(["a"], Frozen(later)));
    }

    [Fact]
    public void ASetupThatHadBegunIsDoneAgainIfAHardRulePutsOtherWorkFirst()
    {
        var plan = Shop.Builder().Job("a", job => job.On("m", 6).Setup(4)).Planned("a 0 m 4 10");

        Assert.Equal("m 9-15, m 3-5", Replan.From(plan, 3).Rush("rush", job => job.Deadline(5).On("m", 2)).Told());
    }

    [Fact]
    public void ASetupThatHadBegunDoesNotTieAStepToABrokenMachine()
    {
        var plan = Shop.Builder().Job("a", job => job.Due(10).On("m", 6).Setup(4).OrOn("n", 9)).Planned("a 0 m 4 10");

        Assert.Equal("a n 3-12", Replan.From(plan, 3).Breakdown("m", 3, 1000).Solved().Chosen.Schedule.Told());
    }
}
