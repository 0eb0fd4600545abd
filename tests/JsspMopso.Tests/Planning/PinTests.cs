namespace JsspMopso.Tests;

public class PinTests
{
    private static Schedule Plan => Shop.Builder().Resource("Ana").Resource("Ben")
        .Job("a", job => job.On("saw", 10).OrOn("spare", 30).On("mill", 10).Needs("Ana", "Ben"))
        .Job("b", job => job.On("mill", 5))
        .Planned("a 0 spare 0 30", "a 1 mill 40 50 Ben", "b 0 mill 50 55");

    [SeededProperty(MaxTest = 150)]
    public void PinsHoldThroughASolveASavedFileAndAReplan(AnySeed any)
    {
        var random = new Random(any.Seed);
        var free = RandomPlans.Draw(random);
        var plan = free.WithSomePins(random);
        var solver = RandomPlans.Brief.Minimize(random.SomeObjectives()).WithAlgorithm((Algorithm)random.Next(3));

        // A search from nothing need not find its way, but then it must say so.
        var fresh = solver.Build().Solve(plan.Shop);
        Assert.Equal(fresh.IsFeasible, Schedule.Check(plan.Shop, fresh.Chosen.Schedule.ToPlacements()).Count == 0);

        var solved = solver.StartFrom(plan).Build().Solve(ShopFile.Parse(ShopFile.ToJson(plan.Shop)));
        Assert.All(solved.Front, solution => AssertKeepsPins(plan, solution.Schedule));
        AssertKeepsPins(plan, solved.Chosen.Schedule.JustInTime(buffer: 0));

        // The shop that these are given has no pins, so the result's file must bring them.
        var saved = ResultFile.Parse(ResultFile.ToJson(solved));
        AssertKeepsPins(plan, saved.ToResult(free.Shop).Chosen.Schedule);
        var replan = Replan.From(free.Shop, saved.ChosenPlan(free.Shop), free.Shop.Now + random.Next(6));
        var today = replan.Rush("new", job => job.On(free.Shop.Machines[0].Name, 3)).Build();
        Assert.DoesNotContain(replan.Notes, note => note.Contains(" pin ", StringComparison.Ordinal));
        AssertKeepsPins(plan, RandomPlans.Brief.Build().Solve(today).Chosen.Schedule);
    }

    [SeededProperty(MaxTest = 100)]
    public void NewsKeepsEachPinOrSaysThatItBrokeIt(AnySeed any)
    {
        var random = new Random(any.Seed);
        var plan = RandomPlans.Draw(random).WithSomePins(random);
        long now = plan.Shop.Now + random.Next(4);
        var replan = Replan.From(plan, now).Breakdown(plan.Shop.Machines[0].Name, now, now + random.Next(12)).Freeze(random.Next(8));

        var result = RandomPlans.Brief.Build().Solve(replan.Build());

        Assert.All(plan.Shop.Operations.Where(step => step is { Pin: not null, StartedAt: null }), step => Assert.True(
            Keeps(result.Chosen.Schedule, step)
            || replan.Notes.Any(note => note.StartsWith($"Broke the pin of {step} ", StringComparison.Ordinal))
            || result.Chosen.Breaches.Any(breach => breach.Rule == "pin" && $"{breach.Operation}" == $"{step}")));
    }

    [Fact]
    public void TheRestIsPlannedAroundAPinUntilItIsUnpinned()
    {
        var plan = Plan;
        var timed = plan.PinTime(plan.Shop.Operations[1]);
        string Solved(Schedule pinned) => pinned.Shop.Solved().Chosen.Schedule.Told();

        Assert.Equal("a spare 0-30, a mill 30-40, b mill 0-5", Solved(plan.PinMachine(plan.Shop.Operations[0])));
        Assert.EndsWith("a mill 40-50, b mill 0-5", Solved(timed));
        Assert.Equal("a saw 0-10, a mill 10-20, b mill 0-5", Solved(timed.Unpin(timed.Shop.Operations)));
        Assert.Equal(["Ben"], timed.Shop.Operations[1].Options[0].Needs[0].Select(resource => resource.Name));
    }

    [Fact]
    public void AFactoryIsPlannedAroundPinnedOrdersFromNothing()
    {
        var plan = Dispatcher.Dispatch(new Factory(seed: 3).Build(60), DispatchRule.EarliestDueDate);
        plan = plan.PinTime(plan.Shop.Operations.Where(step => step.Job.Index % 6 == 0 || step.Index % 31 == 0).ToList());

        var best = Solver.Builder().Minimize(Objective.TotalWeightedTardiness).StopAfterIterations(1).Build().Solve(plan.Shop).Chosen;

        AssertKeepsPins(plan, best.Schedule);
        Assert.InRange(best.Values[0], 0, plan.Value(Objective.TotalWeightedTardiness));
    }

    [Fact]
    public void NewsThatBreaksAPinSaysSo()
    {
        var plan = Plan;
        plan = plan.PinTime(plan.Shop.Operations[1]);
        const string Broke = "Broke the pin of job 'a' step 1 to 'mill' at 40: ";
        (Replan Replan, string Note)[] cases =
        [
            (Replan.From(plan, 5).Breakdown("mill", 35, 45), "its machine or its crew is not working then."),
            (Replan.From(plan, 5).Absent("Ben", 0, 100), "its machine or its crew is not working then."),
            (Replan.From(plan, 5).Running("a", 0, remaining: 50), "it cannot start before 55."),
            (Replan.From(plan, 45).NotStarted("a", 1), "that time has passed, and it has not begun."),
            (Replan.From(plan, 45).Started("a", 1, 42), "it began on 'mill' at 42."),
            (Replan.From(plan, 5).Cancel("a"), "the shop no longer has that step."),
        ];

        Assert.All(cases, each =>
        {
            Assert.True(each.Replan.Solved().IsFeasible);
            Assert.Contains(Broke + each.Note, each.Replan.Notes);
        });
    }

    [Fact]
    public void APinOutranksTheFreeze()
    {
        var plan = Shop.Builder().Job("a", job => job.On("mill", 10)).Job("b", job => job.On("mill", 5))
            .Planned("a 0 mill 0 10", "b 0 mill 10 15");
        var replan = Replan.From(plan.PinTime(plan.Shop.Operations[1]), 0).Breakdown("mill", 0, 4).Freeze(20);

        Assert.Equal("mill 15-25, mill 10-15", replan.Told());
        Assert.Contains("Unfroze job 'a' step 0: it stands in the way of a hard rule of job 'b' step 0.", replan.Notes);
    }

    [Fact]
    public void APinInAFileThatCannotHoldIsRefusedOrProvenImpossible()
    {
        static Shop Pinned(string pin) =>
            ShopFile.Parse($$"""{ "jobs": [{ "name": "a", "release": 5, "operations": [{ "machine": "saw", "duration": 1, "pin": {{pin}} }] }] }""");

        var refusal = Assert.Throws<InvalidInputException>(() => Pinned("""{ "machine": "mill" }"""));
        var result = Pinned("""{ "machine": "saw", "start": 2 }""").Solved();

        Assert.Contains("Job 'a' step 0 is pinned to 'mill', but cannot run there.", refusal.Message);
        Assert.Equal(("pin", 3), (result.Chosen.Breaches[0].Rule, result.Chosen.Breaches[0].Amount));
        Assert.Equal(["Job 'a' step 0 cannot start before 5, but is pinned to 'saw' at 2."], result.Impossibilities);
    }

    private static bool Keeps(Schedule plan, Operation pinned)
    {
        var step = plan.Shop.FindJob(pinned.Job.Name)!.Operations[pinned.Step];
        return plan[step].Machine.Name == pinned.Pin!.Machine && (pinned.Pin.Start ?? plan[step].Start) == plan[step].Start
            && !pinned.Pin.With.Except(plan.ResourcesOf(step).Select(resource => resource.Name)).Any();
    }

    private static void AssertKeepsPins(Schedule pinned, Schedule later) =>
        Assert.All(pinned.Shop.Operations.Where(step => step.Pin is not null), step =>
        {
            Assert.True(Keeps(later, step), $"{step} in {later.Told()}");
            Assert.NotNull(later.Shop.FindJob(step.Job.Name)!.Operations[step.Step].Pin);
        });
}
