namespace JsspMopso.Tests;

/// <summary>One schedule with groups, an assembly, resources and one order of jobs, as version 1 of both files holds it.</summary>
public class CrewedScheduleTests
{
    private static readonly Shop s_shop = ShopFile.Read(Version1Tests.Fixture("crewed-shop.json"));
    private static readonly SavedResult s_saved = ResultFile.Read(Version1Tests.Fixture("crewed-result.json"));
    private static readonly Schedule s_schedule = s_saved.ToResult(s_shop).Front[0].Schedule;

    [Fact]
    public void TheFilesOpenWholeAndAreWrittenBackAlike()
    {
        var reread = ShopFile.Parse(ShopFile.ToJson(s_shop));

        Assert.True(reread.SameOrder);
        Assert.Empty(ResultFile.Parse(ResultFile.ToJson(s_saved.ToResult(s_shop))).Check(reread));
        Assert.Equal(s_saved.Solutions[0].Placements, s_schedule.ToPlacements());
    }

    [Theory]
    [InlineData(3, 60, 80, "jig,Ben", null)]
    [InlineData(3, 60, 80, "Ben", "needs one of [Ana, Ben] and one of [jig] on 'weld', but has [Ben]")]
    [InlineData(3, 60, 80, "Ana,Ben", "but has [Ana, Ben]")]
    [InlineData(0, 0, 30, "Zoe", "but has [Zoe]")]
    [InlineData(1, 35, 45, "Ben", "needs no resource on 'paint'")]
    [InlineData(2, 35, 50, "Ana", "gets 5 of working time on 'saw' with 'Ana'")]
    [InlineData(2, 45, 65, "Ana", "starts or ends while 'saw' or 'Ana' is not working")]
    [InlineData(2, 30, 55, "Ana", "before job 'frame' step 0 lets it at 35")]
    [InlineData(1, 46, 56, "", "before job 'frame' step 1 lets it at 61")]
    [InlineData(4, 90, 110, "", "before step 3 lets it at 95")]
    [InlineData(5, 79, 94, "Ben", "overlaps job 'cart' step 1 on 'Ben'")]
    public void EachBrokenRuleIsNamed(int index, long start, long end, string with, string? expected)
    {
        Placement[] changed = [.. s_schedule.ToPlacements()];
        changed[index] = changed[index] with { Start = start, End = end, With = [.. with.Split(',', StringSplitOptions.RemoveEmptyEntries)] };

        string faults = string.Concat(Schedule.Check(s_shop, changed));

        Assert.True(expected is null ? faults.Length == 0 : faults.Contains(expected, StringComparison.Ordinal), faults);
    }

    [Fact]
    public void JobsThatOvertakeOnlyRoundThreeMachinesAreCaught()
    {
        var shop = Shop.Builder().SameOrder()
            .Job("a", job => job.On("1", 1).On("3", 1))
            .Job("b", job => job.On("2", 1).On("1", 1))
            .Job("c", job => job.On("3", 1).On("2", 1))
            .Build();
        Placement[] circle = [new("a", 0, "1", 0, 1), new("b", 0, "2", 0, 1), new("c", 0, "3", 0, 1), new("a", 1, "3", 1, 2), new("b", 1, "1", 1, 2), new("c", 1, "2", 1, 2)];

        Assert.Contains("do not pass every machine in one order", Assert.Single(Schedule.Check(shop, circle)).Message);
        Assert.Empty(Schedule.Check(shop.InAnyOrder(), circle));
    }

    [Fact]
    public void TheCriticalPathRunsFromAPartThroughItsAssemblyAndItsGroupAsItRuns() =>
        Assert.Equal(["frame 0", "cart 0", "cart 1", "cart 3", "cart 2"], s_schedule.CriticalPath().Select(work => $"{work.Operation.Job} {work.Operation.Step}"));

    [Fact]
    public void EachResourceHasAWorkList()
    {
        Assert.Equal([0, 60, 80], s_schedule.WorkOf(s_shop.FindResource("Ben")!).Select(work => work.Start));
        Assert.Equal(["Ben", "jig"], s_schedule.ResourcesOf(s_shop.Operations[3]).Select(resource => resource.Name));
        Assert.Equal("jig", s_schedule.View.ResourceOf(s_shop.Operations[3], need: 1).Name);
    }

    [Fact]
    public void ReschedulingPinsTheCrewUntilTheStepIsRestarted()
    {
        var later = s_schedule.ShopAt(10);
        var restarted = later.ToBuilder().ChangeJob("frame", job => job.Restart(0)).Build();

        Assert.Equal(["Ben"], later.Operations[0].Options[0].Needs.Single().Select(resource => resource.Name));
        Assert.Equal(["Ana", "Ben"], restarted.Operations[0].Options[0].Needs.Single().Select(resource => resource.Name));
    }

    [SeededProperty]
    public void AScheduleStaysFeasibleAtAnyMomentAndCanBeCarriedOver(AnyShop any)
    {
        var random = any.NewRandom();
        var schedule = any.Shop.RandomSchedule(random);
        var later = ShopFile.Parse(ShopFile.ToJson(schedule.ShopAt(any.Shop.Now + random.Next(30))));

        Assert.Empty(Schedule.Check(later, schedule.ToPlacements()));
        Assert.All(WarmStart.Adapt(later, schedule.ToPlacements()).Operations.Zip(schedule.Operations), pair => Assert.True(pair.First.End <= pair.Second.End));
    }

    [SeededProperty]
    public void EveryViewGivesTheMachinesOrders(AnyShop any)
    {
        var draft = new ScheduleDraft(any.Shop);
        new SemiActiveDecoder(any.Shop).Decode(any.Shop.RandomPosition(any.NewRandom()), draft);
        var schedule = draft.ToSchedule();

        Assert.All(any.Shop.Machines, machine =>
        {
            var expected = schedule.On(machine).Select(work => work.Option).ToList();
            Assert.Equal(expected, Listed(draft.View.On(machine)));
            Assert.Equal(expected, Listed(schedule.View.On(machine)));
            Assert.Equal(expected, Listed(new ScheduleGraph(schedule).View.On(machine)));
        });
    }

    private static List<MachineOption> Listed(MachineOrder order)
    {
        List<MachineOption> options = [];
        foreach (var option in order)
            options.Add(option);
        return options;
    }
}
