namespace JsspMopso.Tests;

public class FeasibilityTests
{
    private static readonly Shop s_shop = Shop.Builder()
        .Now(1)
        .Machine("saw", saw => saw.Unavailable(10, 12).Setup("red", "white", 2))
        .Machine("oven", oven => oven.Unavailable(20, 22))
        .Job("a", job => job.On("saw", 3).Family("red").StartedAt(0).WaitAfter(2).On("oven", 4).Unpausable())
        .Job("b", job => job.Release(4).On("saw", 6).Family("white").On("oven", 0))
        .Job("c", job => job.On("oven", 1))
        .Build();

    private static readonly Placement[] s_feasible =
        [new("a", 0, "saw", 0, 3), new("a", 1, "oven", 5, 9), new("b", 0, "saw", 5, 13), new("b", 1, "oven", 21, 21), new("c", 0, "oven", 1, 2)];

    [Fact]
    public void AFeasibleScheduleKeepsItsTimes() => Assert.Equal(s_feasible, Schedule.From(s_shop, s_feasible.Reverse()).ToPlacements());

    [Theory]
    [InlineData(0, "saw", 1, 4, "may not move")]
    [InlineData(1, "oven", 4, 8, "before the previous step lets it at 5")]
    [InlineData(1, "oven", 18, 24, "pauses on 'oven'")]
    [InlineData(1, "saw", 5, 9, "cannot run on 'saw'")]
    [InlineData(1, "oven", 9, 5, "cannot run from 9 to 5")]
    [InlineData(2, "saw", 3, 9, "before the job's release at 4")]
    [InlineData(2, "saw", 4, 10, "no room on 'saw' for the setup of 2")]
    [InlineData(2, "saw", 5, 11, "gets 5 of working time")]
    [InlineData(2, "saw", 11, 18, "starts or ends while 'saw' is not working")]
    [InlineData(3, "oven", 20, 22, "needs 0")]
    [InlineData(4, "oven", 0, 1, "before the time now")]
    [InlineData(4, "oven", 6, 7, "overlaps job 'a' step 1 on 'oven'")]
    public void EachBrokenRuleIsNamed(int index, string machine, long start, long end, string expected)
    {
        Placement[] broken = [.. s_feasible];
        broken[index] = broken[index] with { Machine = machine, Start = start, End = end };

        Assert.Contains(Schedule.Check(s_shop, broken), violation => violation.Job == broken[index].Job && violation.Message.Contains(expected, StringComparison.Ordinal));
        Assert.Throws<InvalidInputException>(() => Schedule.From(s_shop, broken));
    }

    [Fact]
    public void EveryViolationIsListed()
    {
        var violations = Schedule.Check(s_shop, [.. s_feasible[1..], s_feasible[1], new("z", 0, "saw", 0, 1)]);

        Assert.Equal(
            ["Job 'a' step 1 is listed twice.", "Job 'z' step 0 is not in the shop.", "Job 'a' step 0 is missing."],
            violations.Select(violation => violation.Message));
    }

    [SeededProperty]
    public void StartingAnyOperationOfATightScheduleEarlierIsCaught(AnyShop any)
    {
        Placement[] tight = [.. any.Shop.RandomSchedule(any.NewRandom()).ToPlacements()];

        // A step of no duration may pass a whole step of its group that way, which is another order and no fault.
        foreach (int i in any.Shop.Operations.Where(step => step.Group is null || tight[step.Index].Start < tight[step.Index].End).Select(step => step.Index))
            Assert.NotEmpty(Schedule.Check(any.Shop, [.. tight[..i], tight[i] with { Start = tight[i].Start - 1, End = tight[i].End - 1 }, .. tight[(i + 1)..]]));
    }
}
