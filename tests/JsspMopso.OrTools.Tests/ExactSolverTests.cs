namespace JsspMopso.OrTools.Tests;

public class ExactSolverTests
{
    private static readonly Shop s_workshop = ShopFile.Read(Folders.Sample("workshop.json"));

    // One random schedule, so that CP-SAT has gaps to fill as well as to refute.
    private static readonly Solver s_feebleSwarm = Solver.Builder().WithAlgorithm(Algorithm.Mopso).WithSwarmSize(1).StopAfterIterations(0).Build();

    [SeededProperty(MaxTest = 100)]
    public void ReplansGiveTheEnumeratedFront(TinyShop tiny)
    {
        var random = tiny.NewRandom();
        var (shop, objectives) = (RandomNews.Replanned(tiny.Shop, random), random.SomeObjectives().Take(2).ToArray());
        Assert.Equal(Enumeration.Front(shop, objectives), ExactSolver.Builder().Cold().Minimize(objectives).WithThreads(1).Build().Solve(shop).Values());
    }

    [SeededProperty(MaxTest = 60)]
    public void WaitsBlockingAndEarlinessGiveTheEnumeratedFront(AnySeed any)
    {
        var random = new Random(any.Seed);
        IObjective[] objectives = [random.SomeObjectives()[0], random.Next(2) == 0 ? Objective.EarlinessTardiness : Objective.TotalLeadTime];
        if (new RandomPlant(random) { HasBookings = false }.BuildTight() is { } shop)
            TimedEnumeration.AssertIsFront(ExactSolver.Builder().Cold().Minimize(objectives[..random.Next(1, 3)]).WithThreads(1).Build().Solve(shop));
    }

    [Fact]
    public void APinHoldsItsMachineItsStartAndItsCrew()
    {
        var shop = Shop.Builder().Resource("Ana").Resource("Ben")
            .Job("a", job => job.On("saw", 10).OrOn("spare", 30).On("mill", 10).Needs("Ana", "Ben"))
            .Job("b", job => job.On("mill", 45))
            .Build();
        var plan = Schedule.From(shop,
            [new("a", 0, "spare", 0, 30), new("a", 1, "mill", 40, 50) { With = ["Ben"] }, new("b", 0, "mill", 50, 95)]);
        plan = plan.PinMachine(shop.Operations[0]);
        plan = plan.PinTime(plan.Shop.Operations[1]);
        var solver = ExactSolver.Builder().Cold().Minimize(Objective.TotalFlowTime).WithThreads(1).Build();

        // Without the pin, the step would gain by starting sooner, and the other job by its starting later.
        var result = solver.Solve(plan.Shop);

        Assert.True(result.Proven);
        Assert.Equal(plan.ToPlacements(), result.Chosen.Schedule.ToPlacements());
        Assert.Equal((145, 85), (result.Chosen.Values[0], solver.Solve(shop).Chosen.Values[0]));
    }

    [Fact]
    public void AnOvenIsRefusedByName()
    {
        var shop = Shop.Builder().Machine("kiln", kiln => kiln.Capacity(3)).Job("a", job => job.On("kiln", 1)).Build();

        Assert.Contains("capacity of machine 'kiln'", Assert.Throws<InvalidInputException>(() => ExactSolver.Builder().Build().Solve(shop)).Message);
    }

    [SeededProperty(MaxTest = 100)]
    public void HardRulesGiveTheEnumeratedFrontOrAProofThatThereIsNone(TightShop tight) => AssertEnumeratedFront(
        tight with { Shop = tight.Shop.WithLimits(tight.NewRandom()) }, ExactSolver.Builder().StartWith(s_feebleSwarm).WithThreads(1));

    [Theory]
    [MemberData(nameof(OptimumCases.Names), MemberType = typeof(OptimumCases))]
    public void TheTrueOptimumIsProven(string name)
    {
        var (shop, objective, optimum) = OptimumCases.Named(name);
        ExactSolverBuilder[] solvers = [ExactSolver.Builder().Cold(), ExactSolver.Builder().StartWith(s_feebleSwarm)];

        Assert.All(solvers.Select(solver => solver.Minimize(objective).WithThreads(1).Build().Solve(shop)), result =>
            Assert.Equal((optimum, optimum, true), (result.Chosen.Values[0], result.LowerBounds[0]!.Value, result.Proven)));
    }

    [Fact]
    public void RunningWorkWhoseCrewHasNoOvertimeLeftIsProvenImpossible()
    {
        var result = ExactSolver.Builder().Cold().WithThreads(1).Build().Solve(OptimumCases.WithEveningOperator(
            """{ "machine": "m", "duration": 4, "needs": [["Eve"]], "startedAt": 10, "remaining": 3 }""", now: 12));

        Assert.Equal((false, false, 1), (result.IsFeasible, result.Proven, result.Impossibilities.Count));
    }

    [Fact]
    public void ChangedOperationsAreRefusedByName()
    {
        var shop = Replan.From(Dispatcher.Dispatch(Shop.Builder().Job("a", job => job.On("m", 1)).Build(), DispatchRule.EarliestDueDate), 0).Build();
        Assert.Contains("changed-operations", Assert.Throws<InvalidInputException>(() => ExactSolver.Builder().Build().Solve(shop)).Message);
    }

    [SeededProperty(MaxTest = 150)]
    public void TheFrontEqualsTheEnumeratedOne(TightShop tight) => AssertEnumeratedFront(tight, ExactSolver.Builder().StartWith(s_feebleSwarm).WithThreads(2));

    [SeededProperty(MaxTest = 60)]
    public void SoDoesTheColdFront(TightShop tight) => AssertEnumeratedFront(tight, ExactSolver.Builder().Cold().WithThreads(1));

    [Fact]
    public void TheWorkshopsFrontIsProvenAndSaysSo()
    {
        var result = ExactSolver.Builder().Build().Solve(s_workshop);

        Assert.Equal([[41, 21], [42, 7], [43, 6], [45, 0]], result.Values());
        Assert.Equal<long>([45, 0], result.Chosen.Values);
        Assert.Contains("\"proven\": true", ResultFile.ToJson(result));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void CancellingStopsCpSatAndClaimsNoProof(bool cold)
    {
        // No solver has closed ta41, so this returns only if CP-SAT, which made the second report, is stopped.
        using var cancellation = new CancellationTokenSource();
        var solver = ExactSolver.Builder().StartWith(s_feebleSwarm).WithThreads(2);
        int reports = 0;

        var result = (cold ? solver.Cold() : solver).Build().Solve(
            ShopGenerator.Taillard("ta41"),
            new Callback(_ =>
            {
                if (++reports == 2)
                    cancellation.Cancel();
            }),
            cancellation.Token);

        Assert.Equal((StopReason.Cancelled, false), (result.StopReason, result.Proven));
        Assert.Empty(result.ProvenOptimal);
        Assert.InRange(result.LowerBounds[0]!.Value, 1800, 2005);
        result.Front[0].Schedule.AssertFeasible();
    }

    [Fact]
    public void WithNoTimeThereIsStillASchedule()
    {
        var result = ExactSolver.Builder().Cold().StopAfter(TimeSpan.FromTicks(1)).Build().Solve(s_workshop);
        Assert.Equal((StopReason.TimeLimit, 0, 1), (result.StopReason, result.SearchSteps, result.Front.Length));
    }

    [Fact]
    public void AnExceptionFromProgressReachesTheCaller() =>
        Assert.Throws<NotSupportedException>(() => ExactSolver.Builder().Cold().Build().Solve(s_workshop, new Callback(_ => throw new NotSupportedException())));

    [Fact]
    public void WhatCannotBeModelledIsRefusedByName()
    {
        Assert.Contains("'energy'", Assert.Throws<InvalidInputException>(() => ExactSolver.Builder().Minimize(Objective.Makespan, new Energy())).Message);
        Assert.Contains("tardy-jobs", Assert.Throws<InvalidInputException>(() => ExactSolver.Builder().Minimize(Objective.BuiltIn)).Message);
    }

    private static void AssertEnumeratedFront(TightShop tight, ExactSolverBuilder solver)
    {
        var objectives = tight.NewRandom().SomeObjectives(most: 2);
        long[][] front = Enumeration.Front(tight.Shop, objectives);

        var result = solver.Minimize(objectives).Build().Solve(tight.Shop);

        Assert.Equal(front, result.IsFeasible ? result.Values() : []);
        Assert.Equal((result.IsFeasible, !result.IsFeasible), (result.Proven, result.Impossibilities.Count > 0));
        Assert.Equal<Solution>(result.IsFeasible ? result.Front : [], result.ProvenOptimal);
        Assert.Equal(objectives.Select((_, index) => front.Min(point => (long?)point[index])), result.LowerBounds);
    }

    private sealed class Energy : IObjective
    {
        public string Name => "energy";

        public long Evaluate(ScheduleView schedule) => schedule.Completion(schedule.Shop.Jobs[0]);
    }

    [Fact]
    public void AProofBeyondWhatADoubleHoldsIsStillTrue()
    {
        const long Late = 90_000_000_000_000_000;
        static long Optimum(Shop shop) => ExactSolver.Builder().Cold().WithThreads(1).Build().Solve(shop).Front[0].Values[0];

        Assert.All(Enumerable.Range(1, 15).Select(seed => ShopGenerator.Random(5, 4, seed)), shop => Assert.Equal(Optimum(shop), Optimum(shop.ToBuilder().Now(Late).Build()) - Late));
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(long.MaxValue)]
    public void AnySeedWorksInACultureWithAnotherMinusSign(long seed) =>
        Assert.True(Abroad.In("sv-SE", () => ExactSolver.Builder().Cold().WithSeed(seed).Build().Solve(ShopGenerator.Random(3, 3, seed: 1))).Proven);
}
