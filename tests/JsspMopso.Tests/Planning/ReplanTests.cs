namespace JsspMopso.Tests;

/// <summary>Times are minutes from Monday 06:00. The shift ends at 480, and Tuesday's begins at 1440.</summary>
public class ReplanTests
{
    private const long Tuesday = 1440;

    private static readonly DateTime s_monday = new(2027, 1, 18, 6, 0, 0);

    // a: saw 0-60, dries 30, paint 90-190. b: saw 60 to Tuesday 10:30, then paint.
    private static readonly Schedule s_plan = Dispatcher.Dispatch(
        Shop.Builder().Clock(s_monday, TimeSpan.FromMinutes(1))
            .Machine("saw", Shift).Machine("paint", paint => Shift(paint.Setup("black", "white", 60).Setup("white", "black", 15)))
            .Job("a", job => job.Due(100).On("saw", 60).WaitAfter(30).On("paint", 100).Family("black").Unpausable())
            .Job("b", job => job.Due(1800).On("saw", 690).On("paint", 30).Family("white"))
            .Build(),
        DispatchRule.EarliestDueDate);

    [Fact]
    public void WhatReallyHappenedIsAFactWhateverRulesItBroke()
    {
        var replan = Replan.From(s_plan, Tuesday)
            .Started("a", 0, s_monday.AddMinutes(-5).AddSeconds(-20)).Done("a", 0, 50)
            .Started("a", 1, 55).Done("a", 1, 500)
            .Running("b", 0, TimeSpan.FromMinutes(20));

        Assert.Equal([(-5, 50), (55, 500), (60, 1460), (1500, 1530)], Times(replan));
    }

    [Fact]
    public void WorkFinishedInOvertimeIsNotPlannedAgain() => Assert.Equal((1500, 1530), Times(Replan.From(s_plan, Tuesday).Done("b", 0, 750))[3]);

    [Fact]
    public void ARushOrdersChangeoverBeginsOnceItIsOrdered()
    {
        var replan = Replan.From(s_plan, 300).Rush("rush", job => job.Due(0).On("paint", 10).Family("white"));

        Assert.Equal((360, 370), Times(replan)[^1]);
        Assert.Equal("black", s_plan.ShopAt(300).FindMachine("paint")!.SetUpFor);
    }

    [Fact]
    public void AChangeoverThatWasUnderWayGoesOn()
    {
        var replan = Replan.From(s_plan, 1690).Rush("rush", job => job.Due(0).Weight(1000).On("paint", 10).Family("white"));
        Assert.Equal((1710, 1720), Times(replan)[^1]);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ACancelledOrderLeavesItsChangeoverBehind(bool isOnlyMissing)
    {
        var replan = isOnlyMissing
            ? Replan.From(s_plan.Shop.ToBuilder().RemoveJob("a").Build(), s_plan.ToPlacements(), 120)
            : Replan.From(s_plan, 120).Cancel("a");

        Assert.Equal((180, 190), Times(replan.Rush("rush", job => job.Due(0).On("paint", 10).Family("white")))[^1]);
    }

    [Fact]
    public void WorkBehindAStepThatIsStillRunningHasNotBegun()
    {
        var replan = Replan.From(s_plan, 100).Running("a", 0, 10);

        Assert.Equal([(0, 110), (140, 240)], Times(replan)[..2]);
        Assert.Equal("Held up by other work, and taken not to have begun: job 'a' step 1, job 'b' step 0.", Assert.Single(replan.Notes));
    }

    [Fact]
    public void ANewDurationABreakdownAndADueDateAreOneCallEach()
    {
        var replan = Replan.From(s_plan, 30).Duration("a", 0, 70).Breakdown("saw", 40, 50).Due("a", 999);

        Assert.Equal((0, 80), Times(replan)[0]);
        Assert.Equal(999, replan.Build().Jobs[0].Due);
    }

    [Fact]
    public void ADeadlineThatWasMissedDoesNotSpoilLaterPlans()
    {
        var replan = Replan.From(s_plan, 300).Deadline("a", 200).Done("a", 1, 250);

        Assert.True(replan.Solved().IsFeasible);
        Assert.Contains("Dropped the deadline of job 'a': it is finished, and missed it.", replan.Notes);
    }

    [Fact]
    public void NoSetupIsAssumedWhileItsSetterWasAway()
    {
        var shop = Shop.Builder().Resource("Sam").Machine("mill", mill => mill.Setters("Sam")).Job("a", job => job.On("mill", 6).Setup(4)).Build();

        Assert.Equal("mill 24-30", shop.Solved().Then(shop, 12).Absent("Sam", 0, 20).Told());
    }

    [Fact]
    public void AMistypedNameIsAnError()
    {
        Action<Replan>[] slips =
        [
            replan => replan.Done("A", 0), replan => replan.Done("a", 2), replan => replan.Cancel("c"), replan => replan.Breakdown("sow", 1, 2),
            replan => replan.Absent("Ana", 1, 2), replan => replan.Rush("c", job => job.On("sow", 1)), replan => replan.RanOn("a", 0, "paint"),
        ];
        var untouched = Replan.From(s_plan, 0);

        Assert.All(slips, slip => Assert.Throws<InvalidInputException>(() => slip(untouched)));
        Assert.Equal(2, untouched.Build().Machines.Length);
    }

    [Fact]
    public void AnEndAfterNowIsRefusedInDates() => Assert.Contains(
        "ended at 2027-01-18 07:00, which is after now (2027-01-18 06:30)",
        Assert.Throws<InvalidInputException>(Replan.From(s_plan, 30).Done("a", 0, 60).Build).Message);

    [Fact]
    public void FrozenWorkKeepsItsOrderAgainstARushOrder()
    {
        Replan Rushed() => Replan.From(s_plan, 30).Rush("rush", job => job.Due(0).Weight(1000).On("saw", 10));

        Assert.Equal((60, 70), Times(Rushed())[^1]);
        Assert.Equal((1710, 1720), Times(Rushed().Freeze(TimeSpan.FromHours(4)))[^1]);
    }

    [Fact]
    public void WorkThatCannotStayFrozenIsNamedWithTheReason()
    {
        var today = Shop.Builder()
            .Job("a", job => job.On("laser", 5).Id("0").On("paint", 5).Id("1").After("part"))
            .Job("part", job => job.On("paint", 5))
            .Job("b", job => job.On("saw", 5))
            .Build();
        var replan = Replan.From(today, s_plan.ToPlacements().Select(work => work with { Id = $"{work.Step}" }), 0).Freeze(100);

        Assert.Equal(["b"], replan.Build().Machines.SelectMany(machine => machine.Frozen).Select(frozen => frozen.Job.Name));
        Assert.Collection(
            replan.Notes,
            note => Assert.Equal("Unfroze job 'a' step '0': it can no longer run on 'saw'.", note),
            note => Assert.StartsWith("Unfroze job 'a' step '1': it must now wait", note));
    }

    [Theory]
    [InlineData("""[{"job": "a", "step": 1}]""", "must wait for work that is held back")]
    [InlineData("""[{"job": "a", "step": 0}, {"job": "a", "step": 0}]""", "frozen twice")]
    [InlineData("""[{"job": "z", "step": 0}]""", "not in the shop")]
    public void AFrozenListThatCannotBeKeptIsRefused(string frozen, string cause) => Assert.Contains(cause, Assert.Throws<InvalidInputException>(() => ShopFile.Parse($$"""
        {"machines": [{"name": "m", "frozen": {{frozen}} }],
         "jobs": [{"name": "a", "operations": [{"machine": "m", "duration": 1}, {"machine": "m", "duration": 1}]}]}
        """)).Message);

    [Fact]
    public void AComparisonSaysWhatMovedAndWhichOrdersChangedSides()
    {
        var shop = Shop.Builder().Job("a", job => job.Due(5).On("m", 5)).Job("b", job => job.Due(4).On("m", 4)).Job("new", job => job.On("m", 1)).Build();
        Placement[] before = [new("a", 0, "m", 0, 5), new("gone", 0, "m", 5, 6), new("b", 0, "m", 6, 10)];
        var changes = new ScheduleChanges(before, Schedule.From(shop, [new("b", 0, "m", 0, 4), new("new", 0, "m", 4, 5), new("a", 0, "m", 5, 10)]));

        Assert.Equal("Operations: 2 moved, 1 new, 1 removed. Jobs: 1 became late, 1 on time.", changes.ToString());
        Assert.Equal(("a", "b", 5), (changes.BecameLate[0].Name, changes.BecameOnTime[0].Name, changes.Moved[0].After.Start));
    }

    private static void Shift(MachineBuilder machine) => machine.Shift(new TimeOnly(6, 0), new TimeOnly(14, 0), DayOfWeek.Monday, DayOfWeek.Tuesday);

    private static (long Start, long End)[] Times(Replan replan) =>
        [.. Solver.Builder().StopAfterIterations(5).Build().Solve(replan.Build()).Front[^1].Schedule.Operations.Select(work => (work.Start, work.End))];
}
