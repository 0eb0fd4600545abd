using static System.DayOfWeek;

namespace JsspMopso.Tests;

public class OvertimeTests
{
    private static readonly DateTime s_friday = new(2027, 1, 15);

    [Theory]
    [InlineData(false, false, "mill 6-84")]
    [InlineData(true, false, "mill 6-36")]
    [InlineData(true, true, "mill 6-80")]
    public void ASaturdayIsWorkedUnlessTheMachineIsDown(bool hasSaturday, bool isDown, string expected)
    {
        var shop = Weekdays().Machine("mill", mill => mill.Available(30, hasSaturday ? 38 : 30).Unavailable(34, isDown ? 40 : 34)).Build();

        Assert.Equal(expected, shop.Solved().Told());
        Assert.Equal(expected, ShopFile.Parse(ShopFile.ToJson(shop)).Solved().Told());
    }

    [Fact]
    public void OvertimeOutranksAHolidayAndIsNarrowedToWholeTicks()
    {
        var shop = Weekdays()
            .Machine("mill", mill => mill.Holiday(DateOnly.FromDateTime(s_friday)).Available(s_friday.AddHours(11.5), s_friday.AddHours(16.5)))
            .Build();

        Assert.Equal([new Period(12, 16), new Period(78, 86)], shop.Machines[0].WorkingPeriods(new Period(0, 96)));
    }

    [Fact]
    public void ASaturdayCanComeAsNews()
    {
        var shop = Weekdays().Build();

        Assert.Equal("mill 6-36 running", shop.Solved().Then(shop, 10).Available("mill", 30, 38).Told());
        Assert.Contains("no machine or resource named 'saw'", Refusal(() => shop.Solved().Then(shop, 10).Available("saw", 30, 38)), StringComparison.Ordinal);
    }

    [Fact]
    public void APeriodThatRunsBackwardOrForEverIsRefused()
    {
        Assert.Contains("before it starts", Refusal(() => Weekdays().Machine("mill", mill => mill.Available(9, 8))), StringComparison.Ordinal);
        Assert.Contains("1000 weeks", Refusal(() => Weekdays().Machine("mill", mill => mill.Available(0, 1L << 50)).Build()), StringComparison.Ordinal);
    }

    [Theory]
    [MemberData(nameof(OptimumCases.Names), MemberType = typeof(OptimumCases))]
    public void TheSearchFindsTheTrueOptimum(string name)
    {
        var (shop, objective, optimum) = OptimumCases.Named(name);

        var result = Solver.Builder().Minimize(objective).WithThreads(1).StopAfterIterations(5).Build().Solve(shop);

        Assert.Equal((true, optimum), (result.IsFeasible, result.Chosen.Values[0]));
        Assert.InRange(result.LowerBounds[0]!.Value, 0, optimum);
    }

    [Fact]
    public void AStepThatMissesTheOvertimeGoesToAnotherMachine()
    {
        var shop = OptimumCases.Named("overtime for only one of two steps").Shop;
        var draft = new ScheduleDraft(shop);

        Array.ForEach([1, 0], step => draft.Place(shop.Operations[step].OptionOn("fast")!));

        Assert.Equal([new("a", 0, "slow", 0, 40), new Placement("b", 0, "fast", 6, 18)],
            draft.ToSchedule().ToPlacements().Select(work => new Placement(work.Job, work.Step, work.Machine, work.Start, work.End)));
    }

    [Fact]
    public void ASetterMayBeThereOnlyInOvertime() =>
        Assert.Equal("m 12-13", OptimumCases.WithEveningOperator("""{ "machine": "m", "duration": 1, "setup": 2 }""").Solved().Told());

    [Theory]
    [InlineData("""{ "machine": "m", "duration": 5, "needs": [["Eve"]] }""")]
    [InlineData("""{ "machine": "m", "duration": 1, "setup": 5 }""")]
    [InlineData("""{ "machine": "m", "duration": 9, "needs": [["Eve"]], "startedAt": 10, "remaining": 5 }""")]
    public void TooLittleOvertimeIsABreach(string step)
    {
        var result = OptimumCases.WithEveningOperator(step, now: 10).Solved();

        Assert.False(result.IsFeasible);
        Assert.Equal("overtime", Assert.Single(result.Chosen.Breaches).Rule);
    }

    [Fact]
    public void ABreakdownThatSpoilsTheOvertimeLeavesAPlanThatSaysSo()
    {
        var shop = OptimumCases.OnOneMachine("[14, 20]", """{ "machine": "m", "duration": 10, "pausable": false }""");

        var result = Replan.From(shop.Solved().Chosen.Schedule, 0).Breakdown("m", 12, 13).Build().Solved();

        Assert.Equal("Job 'a' step 0 needs overtime on 'm', but none is left for it.", Assert.Single(result.Chosen.Breaches).Message);
        Assert.Equal(["Job 'a' step 0 may not pause and fits only in overtime, but cannot start in time for any."], result.Impossibilities);
    }

    [Fact]
    public void WorkIsPutOffNoFurtherThanItsOvertime()
    {
        var shop = OptimumCases.OnOneMachine("[14, 20]", """{ "machine": "m", "duration": 10, "pausable": false }""").WithDueDateFactor(500);

        Assert.Equal(20, shop.Solved().Chosen.Schedule.JustInTime(0).Makespan);
    }

    [SeededProperty(MaxTest = 40)]
    public void ALargerPlanIsFeasibleJustIfItSaysSo(AnySeed any)
    {
        var random = new Random(any.Seed);
        var plain = random.Next(2) == 0 ? new RandomPlant(random).Build(steps: 20) : null;
        var shop = (plain ?? new RandomShop(any.Seed, withRules: true) { MayHaveStarted = false }.Build(8, 6, 40)).WithOvertime(random);
        var solver = Solver.Builder().Minimize(random.SomeObjectives()).WithThreads(1).WithSwarmSize(2).WithEffort(50).StopAfterIterations(1);

        var result = ResultFile.Parse(ResultFile.ToJson(solver.Build().Solve(shop))).ToResult(shop);

        Assert.All(result.Front, solution => Assert.Equal(result.IsFeasible, solution.Schedule.Breaches.Count == 0));
        Assert.True(!result.IsFeasible || result.Chosen.Schedule.JustInTime(0).Breaches.Count == 0);
    }

    [SeededProperty]
    public void ACrewWorksJustWhenEachOfItsMembersDoes(AnySeed any)
    {
        var (random, builder) = (new Random(any.Seed), Weekdays().Resource("Ana").Resource("Ben"));
        foreach (var hours in new[] { builder.Declare("mill").Hours, builder.DeclareResource("Ana").Hours, builder.DeclareResource("Ben").Hours })
            DrawHours(hours, random);
        var shop = builder.Build();
        var (calendar, checkedHours) = (shop.Crews.CalendarWith(shop.Options[0], [0, 1])!, new JointHours([.. shop.AllHours]));

        long first = calendar.WorkBefore(-200), work = first;
        for (long tick = -200; tick < 600; tick++)
        {
            Assert.Equal((work, work - first), (calendar.WorkBefore(tick), checkedHours.WorkingTime(-200, tick)));
            bool works = Enumeration.IsWorking(shop, shop.Machines[0], tick) && shop.Resources.All(each => Enumeration.IsWorking(shop, each, tick));
            Assert.Equal(works, calendar.NextBreak(tick) > tick);
            if (works)
                Assert.Equal(tick, calendar.TimeOf(work++));
        }
    }

    private static void DrawHours(HoursBuilder hours, Random random)
    {
        // All work on Monday at 10, so that the crew has a week.
        if (random.Next(4) > 0)
            hours.Shift(new TimeOnly(random.Next(10), 0), new TimeOnly(random.Next(11, 24), 0), [Monday, (DayOfWeek)random.Next(7)]);
        hours.Holiday(new DateOnly(2027, 1, random.Next(10, 30)));
        foreach (int start in Enumerable.Range(0, random.Next(5)).Select(_ => random.Next(-150, 400)))
            hours.Available(start, start + random.Next(120));
        foreach (int start in Enumerable.Range(0, random.Next(3)).Select(_ => random.Next(-150, 400)))
            hours.Unavailable(start, start + random.Next(20));
    }

    private static string Refusal(Action action) => Assert.Throws<InvalidInputException>(action).Message;

    private static ShopBuilder Weekdays() => Shop.Builder()
        .Clock(s_friday, TimeSpan.FromHours(1))
        .Machine("mill", mill => mill.Shift(new TimeOnly(6, 0), new TimeOnly(14, 0), Monday, Tuesday, Wednesday, Thursday, Friday))
        .Job("a", job => job.On("mill", 14));
}
