namespace JsspMopso.Tests;

/// <summary>With no news, a replan's front begins with the old plan.</summary>
public class NoNewsTests
{
    [Fact]
    public void ASettersSetupGoesOnFromReplanToReplan()
    {
        var shop = Shop.Builder().Resource("Sam").Machine("mill", mill => mill.Setters("Sam"))
            .Job("a", job => job.Due(10).On("mill", 6).Setup(4)).Job("b", job => job.Due(1000).On("saw", 5)).Build();
        var result = shop.Solved().JustInTime(0);

        foreach (long now in (long[])[2, 2, 3, 4])
            Assert.Equal("mill 4-10, saw 995-1000", (result = result.Then(shop, now).Solved()).Told());
    }

    [Fact]
    public void AChangeoverThatWasDoneForOtherWorkIsNotAssumedAgain()
    {
        var shop = Shop.Builder().Machine("m", m => m.Setup("white", "black", 9).Setup("white", "red", 3).Unavailable(5, 7))
            .Job("a", job => job.On("m", 2).Family("white")).Job("b", job => job.On("m", 2).Family("red"));
        var today = Replan.From(shop.Planned("a 0 m 0 2", "b 0 m 7 9"), 5).NotBefore("b", 0, 20)
            .Rush("rush", job => job.Due(0).On("m", 2).Family("black"));
        var plan = today.Solved().Chosen.Schedule;

        var later = Replan.From(plan.PinTime(plan.Shop.Operations[2]), 8);

        Assert.Equal("m 0-2 done, m 20-22, m 7-9 running", later.Told());
        Assert.DoesNotContain(later.Notes, note => note.Contains(" pin ", StringComparison.Ordinal));
    }

    [Fact]
    public void APlanRemembersWhatAnOrderThatHasGoneLeftItsMachineSetUpFor()
    {
        var today = Shop.Builder().Machine("paint", paint => paint.Setup("black", "white", 6))
            .Job("b", job => job.Release(16).On("paint", 4).Family("white")).Job("c", job => job.On("paint", 1).Family("white")).Build();
        var first = today.ToBuilder().Job("a", job => job.On("paint", 4).Family("black"))
            .Planned("b 0 paint 16 20", "c 0 paint 0 1", "a 0 paint 1 5");
        var second = Replan.From(today, first.ToPlacements(), 5).Solved();
        var saved = ResultFile.Read(Version1Tests.Fixture("set-up-result.json")).ChosenPlan(today);

        Assert.All([second.Then(today, 6), Replan.From(today, saved, 6)],
            replan => Assert.Equal("black", replan.Build().Machines[0].SetUpFor));
    }

    [DataFact]
    public void AJustInTimePlanOfAPlantStays()
    {
        var shop = ShopFile.Read(Folders.Instance("faults/no-news.json"));
        var plan = ResultFile.Read(Folders.Instance("faults/no-news.result.json")).ToResult(shop).Chosen.Schedule;

        Assert.Equal(plan.ToPlacements().Select(Times), Quietest(Replan.From(plan, 12_516)).ToPlacements().Select(Times));
    }

    [SeededProperty(MaxTest = 300)]
    public void AnyPlanStaysThroughReplanAfterReplan(AnySeed any)
    {
        var random = new Random(any.Seed);
        var plan = RandomPlans.Draw(random);
        var (shop, expected) = (plan.Shop, plan.ToPlacements().Select(Times).ToList());

        for (int round = 0; round < 4; round++)
        {
            long now = plan.Shop.Now + random.Next(4);
            string saved = ResultFile.ToJson(new SolveResult([new Solution(plan, Objective.Makespan)], StopReason.TimeLimit, TimeSpan.Zero));
            plan = Quietest(any.Seed % 2 == 0 ? Replan.From(plan, now) : Replan.From(shop, ResultFile.Parse(saved).ChosenPlan(shop), now));

            Assert.Equal(expected, plan.ToPlacements().Select(Times));
        }
    }

    [SeededProperty(MaxTest = 200)]
    public void AnyPlanHoldsInItsShopAtAnyTime(AnySeed any)
    {
        var random = new Random(any.Seed);
        var plan = RandomPlans.Draw(random);

        var later = plan.ShopAt(plan.Shop.Now + random.Next(12));

        Assert.NotNull(WarmStart.Unchanged(later, [.. plan.ToPlacements()]));
    }

    [Fact]
    public void AStepOfNoDurationIsInNoLoad()
    {
        var plan = Shop.Builder().Machine("oven", oven => oven.Capacity(3))
            .Job("a", job => job.On("oven", 5).Family("x")).Job("b", job => job.On("oven", 0).Family("y").On("saw", 5))
            .Planned("a 0 oven 0 5", "b 0 oven 0 0", "b 1 saw 0 5");

        Assert.Equal(plan.Told(), plan.ShopAt(2).Solved().Chosen.Schedule.Told());
    }

    [Fact]
    public void AStatedFamilyStillOutranksEarlierWorkOnceTheNextStepHasBegun()
    {
        var plan = Shop.Builder().Now(5).Machine("m", m => m.Setup("white", "black", 9).SetUpFor("black"))
            .Job("a", job => job.On("m", 4).Family("white").StartedAt(0)).Job("b", job => job.On("m", 4).Family("black"))
            .Planned("a 0 m 0 4", "b 0 m 5 9");

        Assert.Equal(plan.Told(), plan.ShopAt(7).Solved().Chosen.Schedule.Told());
    }

    private static Schedule Quietest(Replan replan) => RandomPlans.Brief.Build().Solve(replan.Build()).Front[0].Schedule;

    private static string Times(Placement work) =>
        $"{work.Job} {work.Step} {work.Machine} {work.Start}-{work.End} {string.Join('+', work.With.Order())}";
}
