using static JsspMopso.Tests.ThreeSteps;

namespace JsspMopso.Tests;

public class HardRuleTests
{
    private static readonly Solver s_brief = Solver.Builder().WithThreads(1).StopAfterIterations(3).Build();

    [SeededProperty(MaxTest = 300)]
    public void TinyShopsGiveTheEnumeratedFrontOrSayThatThereIsNone(TightShop tight)
    {
        var random = tight.NewRandom();
        var (shop, objectives) = (tight.Shop.WithLimits(random), random.SomeObjectives());
        long[][] front = Enumeration.Front(shop, objectives);

        var result = Solver.Builder().Minimize(objectives).WithSeed(tight.Seed).WithThreads(1).StopAfterIterations(15).Build().Solve(shop);

        Assert.Equal(front, result.IsFeasible ? result.Values() : []);
        Assert.All(result.Front, solution => Assert.Equal(result.IsFeasible, solution.Breaches.Count == 0));
        Assert.True(front.Length == 0 || Impossibilities.Of(shop).Count == 0);
    }

    [SeededProperty(MaxTest = 60)]
    public void EveryEngineKeepsItsHeadsTrueAndHidesNoBreach(AnyShop any)
    {
        var random = any.NewRandom();
        var shop = any.Shop.WithLimits(random);
        var solver = Solver.Builder().Minimize(random.SomeObjectives()).WithThreads(1).WithEffort(60).StopAfterIterations(1);

        var result = ResultFile.Parse(ResultFile.ToJson(solver.Build().Solve(shop))).ToResult(shop);

        Assert.All(result.Front, solution => Assert.Equal(result.IsFeasible, Schedule.Check(shop, solution.Schedule.ToPlacements()).Count == 0));
    }

    [Fact]
    public void ADeadlineOutranksTheObjective()
    {
        var shop = Shop.Builder().Job("long", job => job.Deadline(10).On("saw", 10)).Job("short", job => job.On("saw", 1)).Build();

        var result = s_brief.ToBuilder().Minimize(Objective.TotalFlowTime).Build().Solve(shop);

        Assert.Equal("saw 0-10, saw 10-11", result.Told());
    }

    [Fact]
    public void ADeadlineThatTheRouteAloneMissesIsProvenImpossible()
    {
        var result = Order("saw paint pack", job => job.Deadline(25)).Solved();

        Assert.False(result.IsFeasible || result.Proven);
        Assert.Equal(("deadline", 5), result.Chosen.Breaches.Select(breach => (breach.Rule, breach.Amount)).Single());
        Assert.Equal(["Job 'a' cannot end before 30, even with no other open work in its way, but its deadline is 25."], result.Impossibilities);
    }

    [Fact]
    public void SoAreDeadlinesThatOverloadAMachine()
    {
        var shop = Shop.Builder().Job("a", job => job.Deadline(15).On("saw", 10)).Job("b", job => job.Deadline(16).On("saw", 10)).Build();

        var result = s_brief.Solve(shop);

        Assert.Equal("saw 0-10, saw 10-20", result.Told());
        Assert.Contains("must miss by 4 or more", Assert.Single(result.Impossibilities), StringComparison.Ordinal);
    }

    [Fact]
    public void AnUnavoidableForbiddenChangeoverIsNamedAndTakesNoTime()
    {
        var shop = Shop.Builder().Machine("mill", mill => mill.Forbid(null, null))
            .Job("a", job => job.On("mill", 10).Family("steel").On("mill", 10).Family("brass")).Build();

        var result = s_brief.Solve(shop);

        Assert.Equal("mill 0-10, mill 10-20", result.Told());
        Assert.Equal("Job 'a' step 1 changes 'mill' from 'steel' to 'brass', which is forbidden.", result.Chosen.Breaches.Single().Message);
        Assert.Throws<InvalidInputException>(() => Schedule.From(shop, result.Chosen.Schedule.ToPlacements()));
    }

    [Fact]
    public void ASavedBreachFailsTheCheckAndOpensAsOne()
    {
        var shop = Order("saw paint", job => job.NotAfter(15));
        var saved = ResultFile.Parse(ResultFile.ToJson(shop.Solved()));

        Assert.False(saved.IsFeasible || saved.ToResult(shop).IsFeasible);
        Assert.Equal(["Solution 1: Job 'a' step 1 ends at 20, 5 after its latest end at 15."], saved.Check(shop));
    }

    [Fact]
    public void AFileThatHidesABreachDoesNotOpen()
    {
        var saved = ResultFile.Parse(ResultFile.ToJson(Order("saw paint").Solved()));

        Assert.Throws<InvalidInputException>(() => saved.ToResult(Order("saw paint", job => job.Deadline(15))));
    }

    [Fact]
    public void ANewDeadlineUpsetsAPlanThatWouldOtherwiseStand()
    {
        var shop = Shop.Builder().Job("a", job => job.Due(10).On("saw", 10)).Job("b", job => job.Due(20).On("saw", 10)).Build();

        Assert.Equal("saw 10-20, saw 0-10", shop.Solved().Then(shop, 0).Deadline("b", 10).Told());
    }

    [Fact]
    public void AChangeoverUnderWayKeepsWhatEitherFamilyForbids()
    {
        var shop = Shop.Builder().Machine("mill", mill => mill.Setup("steel", "iron", 10).Forbid("steel", "brass"))
            .Job("a", job => job.On("mill", 10).Family("steel").On("mill", 10).Family("iron")).Build();

        var mill = shop.Solved().Chosen.Schedule.ShopAt(15).Machines[0];

        Assert.True(mill.Forbids(mill.SetUpFor, "brass"));
        Assert.Equal(5, mill.SetupBetween(mill.SetUpFor, "iron"));
    }
}
