namespace JsspMopso.Tests;

public class EditTests
{
    private static ShopBuilder Workshop => Shop.Builder().Resource("Ana").Resource("Ben").Machine("drill")
        .Job("a", job => job.Due(20).On("saw", 10).OrOn("spare", 12).On("mill", 10))
        .Job("b", job => job.Due(20).On("saw", 5).Needs("Ana", "Ben"))
        .Job("c", job => job.Release(20).On("mill", 4).Needs("Ben"));

    private static Schedule Plan => Workshop.Planned("a 0 saw 0 10", "a 1 mill 10 20", "b 0 saw 10 15 Ana", "c 0 mill 20 24 Ben");

    [SeededProperty(MaxTest = 250)]
    public void EveryAcceptedEditPassesTheCheckAndOnlyPushes(AnySeed any)
    {
        var random = new Random(any.Seed);
        var plan = RandomPlans.Draw(random);
        plan = random.Next(3) == 0 ? plan.WithSomePins(random) : plan;
        for (int count = 0; count < 8; count++)
        {
            var step = random.GetItems(plan.Shop.Operations.AsSpan(), 1)[0];
            var (edit, option) = (Edit.Of(Judged(plan), step), random.GetItems(step.Options.AsSpan(), 1)[0]);
            long? time = random.Next(4) > 0 ? plan[step].Start + random.Next(-6, 15) : null;
            var named = option.Needs.IsEmpty || random.Next(2) == 0 ? null : option.Needs[0][^1];
            edit = edit.On(option.Machine.Name).With(named is null ? [] : [named.Name]);

            var result = (time is { } start ? edit.At(start) : edit).Try();

            var edited = result.Solution.Schedule;
            edited.AssertFeasible();
            Assert.Equal(plan.ToPlacements().Zip(edited.ToPlacements())
                .Count(pair => !IsSame(pair.First, pair.Second)), result.Moved.Count);
            Assert.All(result.Moved, moved => Assert.True(moved.After.Operation == step || moved.After.Start >= moved.Before.Start));
            Assert.All(result.Moved, moved => Assert.True(moved.After.Operation == step || IsPushed(moved, plan, edited), $"{moved}"));
            Assert.True(!result.IsAccepted || (edited[step].Machine == option.Machine && !(edited[step].Start < time)));
            Assert.True(!result.IsAccepted || named is null || edited.ResourcesOf(step).Contains(named));
            plan = edited;
        }
    }

    [SeededProperty(MaxTest = 150)]
    public void AStepThatIsPutWhereItIsMovesNothing(AnySeed any)
    {
        var plan = RandomPlans.Draw(new Random(any.Seed));

        Assert.All(plan.Operations.Where(work => work.Operation.StartedAt is null), work =>
        {
            var result = Edit.Of(Judged(plan), work.Operation).On(work.Machine.Name).At(work.Start).Try();

            Assert.Equal(("", ""), (string.Concat(result.Violations), string.Concat(result.Moved)));
        });
    }

    [Fact]
    public void WhatIsInTheWayIsPushedAndTheCostIsTold()
    {
        var result = EditOf(Plan, "b").At(2).Try();

        Assert.Equal("a saw 7-17, a mill 17-27, b saw 2-7, c mill 27-31", result.Solution.Schedule.Told());
        Assert.Equal([0, 10, 10, 20], result.Moved.Select(moved => moved.Before.Start));
        Assert.Equal([7, 7], result.Costs.ToArray());
    }

    [Fact]
    public void AJobThatIsPutOffTakesNoOtherWithIt() =>
        Assert.Equal("a saw 100-110, a mill 110-120, b saw 10-15, c mill 20-24", EditOf(Plan, "a").At(100).Try()
            .Solution.Schedule.Told());

    [Fact]
    public void AnotherMachineLeavesTheGapOpen() =>
        Assert.Equal("a spare 0-12, a mill 12-22, b saw 10-15, c mill 22-26", EditOf(Plan, "a").On("spare").Try()
            .Solution.Schedule.Told());

    [Fact]
    public void AnotherPersonsWorkIsPushed()
    {
        var edited = EditOf(Plan, "b").With("Ben").At(18).Try().Solution.Schedule;

        Assert.Equal("a saw 0-10, a mill 10-20, b saw 18-23, c mill 23-27", edited.Told());
        Assert.Equal(2, edited.WorkOf(edited.Shop.FindResource("Ben")!).Count);
    }

    [Fact]
    public void PushedWorkGoesAroundAPin()
    {
        var plan = Plan;

        var result = EditOf(plan.PinTime(plan.Shop.Jobs[2].Operations), "b").At(2).Try();

        Assert.Equal("a saw 7-17, a mill 24-34, b saw 2-7, c mill 20-24", result.Solution.Schedule.Told());
    }

    [Fact]
    public void ATimeInABreakOrASetupIsTheNextThatWorks()
    {
        var plan = Shop.Builder().Machine("saw", saw => saw.Unavailable(20, 30).Setup("x", "y", 3))
            .Job("a", job => job.On("saw", 5).Family("x")).Job("b", job => job.On("saw", 5).Family("y"))
            .Planned("a 0 saw 0 5", "b 0 saw 10 15");

        Assert.Equal("a saw 0-5, b saw 30-35", EditOf(plan, "b").At(25).Try().Solution.Schedule.Told());
        Assert.Equal("a saw 0-5, b saw 8-13", EditOf(plan, "b").At(5).Try().Solution.Schedule.Told());
    }

    [Fact]
    public void AStepJoinsALoadThatStartsThenAndAWaitIsKeptShort()
    {
        var plan = Shop.Builder().Machine("kiln", kiln => kiln.Capacity(2))
            .Job("a", job => job.On("kiln", 10)).Job("b", job => job.On("glaze", 2).MaxWait(1).On("kiln", 8))
            .Planned("a 0 kiln 20 30", "b 0 glaze 0 2", "b 1 kiln 2 10");

        Assert.Equal("a kiln 20-30, b glaze 17-19, b kiln 20-30", EditOf(plan, "b", step: 1).At(20).Try().Solution.Schedule.Told());
    }

    [Fact]
    public void WithOneOrderOfJobsAStepThatIsPutOffPushesThoseBehindIt()
    {
        var plan = Shop.Builder().SameOrder()
            .Job("a", job => job.On("saw", 2).On("mill", 2)).Job("b", job => job.On("saw", 2).On("mill", 2))
            .Planned("a 0 saw 0 2", "a 1 mill 2 4", "b 0 saw 2 4", "b 1 mill 4 6");

        Assert.Equal("a saw 0-2, a mill 9-11, b saw 2-4, b mill 11-13", EditOf(plan, "a", step: 1).At(9).Try().Solution.Schedule.Told());
    }

    [Fact]
    public void ARefusalSaysWhyAndChangesNothing()
    {
        var plan = Plan;
        var pinned = plan.PinTime(plan.Shop.Jobs[2].Operations);
        var running = Schedule.From(plan.ShopAt(3), plan.ToPlacements());
        var bound = Schedule.From(Workshop.ChangeJob("a", job => job.Deadline(22)).Build(), plan.ToPlacements());
        (Edit Edit, ViolationKind Kind, string Message)[] cases =
        [
            (EditOf(plan, "b").On("drill"), ViolationKind.WrongMachine, "Job 'b' step 0 cannot run on 'drill'."),
            (EditOf(plan, "c").With("Ana"), ViolationKind.WrongResources, "Job 'c' step 0 cannot be done on 'mill' with [Ana]."),
            (EditOf(plan, "c").At(5), ViolationKind.TooEarly, "Job 'c' step 0 cannot start at 5, before the job's release at 20."),
            (EditOf(plan, "a", 1).At(5), ViolationKind.Precedence,
                "Job 'a' step 1 cannot start at 5, before job 'a' step 0 lets it at 10."),
            (EditOf(pinned, "c").At(30), ViolationKind.Pin, "Job 'c' step 0 is pinned to 'mill' at 20."),
            (EditOf(pinned, "a", 1).At(21), ViolationKind.Pin,
                "Job 'a' step 1 would overlap job 'c' step 0, which is pinned there until 24."),
            (EditOf(running, "a").At(9), ViolationKind.Progress, "Job 'a' step 0 started at 0 and may not move."),
            (EditOf(running, "b").At(4), ViolationKind.Overlap,
                "Job 'b' step 0 would overlap job 'a' step 0, which is running until 10."),
            (EditOf(bound, "b").At(2), ViolationKind.Deadline, "Job 'a' step 1 ends at 27, 5 after the job's deadline at 22."),
            (Edit.Of(Judged(plan).Under(new EndsBy(24)), plan.Shop.Operations[3]).At(21), ViolationKind.Constraint,
                "Job 'c' step 0 would break the constraint 'ends-by' there."),
        ];

        Assert.All(cases, each =>
        {
            var result = each.Edit.Try();

            Assert.Equal([(each.Kind, each.Message)], result.Violations.Select(violation => (violation.Kind, violation.Message)));
            Assert.Equal((plan.Told(), 0), (result.Solution.Schedule.Told(), result.Moved.Count));
        });
        Assert.Throws<InvalidInputException>(() => EditOf(plan, "a").On("lathe"));
    }

    [Fact]
    public void APlanThatBreaksARuleCanBeEditedButNotMadeWorse()
    {
        var late = Schedule.AllowingBreaches(Workshop.ChangeJob("a", job => job.Deadline(15)).Build(), Plan.ToPlacements());

        Assert.Equal((true, false), (EditOf(late, "c").At(40).Try().IsAccepted, EditOf(late, "b").At(2).Try().IsAccepted));
    }

    private static Solution Judged(Schedule plan) => new(plan, Objective.Makespan, Objective.TotalTardiness);

    private static Edit EditOf(Schedule plan, string job, int step = 0) =>
        Edit.Of(Judged(plan), plan.Shop.FindJob(job)!.Operations[step]);

    private static bool IsSame(Placement one, Placement other) =>
        (one.Machine, one.Start, one.End) == (other.Machine, other.Start, other.End) && one.With.SequenceEqual(other.With);

    /// <summary>It could start no sooner in its new place. Analysis is less sure of that among knots.</summary>
    private static bool IsPushed(MovedOperation moved, Schedule before, Schedule after) =>
        before.Shop.HasKnots || new ScheduleAnalysis(after).Cause(moved.After) is not null
        || after.SetupBefore(moved.After.Operation) > before.SetupBefore(moved.After.Operation)
        || moved.After.Start == moved.Before.Start;

    private sealed record EndsBy(long Time) : IConstraint
    {
        public string Name => "ends-by";

        public long Breach(ScheduleView schedule) => Math.Max(0, Objective.Makespan.Evaluate(schedule) - Time);
    }
}
