namespace JsspMopso.Tests;

public class ViolationTests
{
    private static readonly Shop s_shop = Shop.Builder()
        .Resource("Ana")
        .Machine("saw", saw => saw.Setup("oak", "ash", 5))
        .Job("a", job => job.On("saw", 10).Family("oak").On("mill", 10).Needs("Ana"))
        .Job("b", job => job.On("saw", 10).Family("ash"))
        .Job("c", job => job.Release(5).On("drill", 10).Needs("Ana"))
        .Build();

    private static readonly Placement[] s_plan =
    [
        new("a", 0, "saw", 0, 10), new("a", 1, "mill", 20, 30) { With = ["Ana"] },
        new("b", 0, "saw", 15, 25), new("c", 0, "drill", 30, 40) { With = ["Ana"] },
    ];

    [Theory]
    [InlineData(2, "saw", 5, 15, ViolationKind.Overlap, "job 'a' step 0", "saw", null)]
    [InlineData(2, "saw", 12, 22, ViolationKind.Setup, "job 'a' step 0", "saw", null)]
    [InlineData(2, "saw", 15, 24, ViolationKind.WorkingTime, null, "saw", null)]
    [InlineData(2, "mill", 15, 25, ViolationKind.WrongMachine, null, "mill", null)]
    [InlineData(1, "mill", 5, 15, ViolationKind.Precedence, "job 'a' step 0", null, null)]
    [InlineData(3, "drill", 25, 35, ViolationKind.Overlap, "job 'a' step 1", null, "Ana")]
    [InlineData(3, "drill", 0, 10, ViolationKind.TooEarly, null, null, null)]
    public void AMovedStepSaysWhatItBreaksAndWithWhom(
        int moved, string onto, long start, long end, ViolationKind kind, string? other, string? machine, string? resource)
    {
        Placement[] plan = [.. s_plan];
        plan[moved] = plan[moved] with { Machine = onto, Start = start, End = end };

        var found = Assert.Single(Schedule.Check(s_shop, plan));

        Assert.Equal((kind, other, machine, resource), (found.Kind, found.Other?.ToString(), found.Machine?.Name, found.Resource?.Name));
    }

    [Fact]
    public void TheRulesOfThePastAndOfOrderHaveKindsToo()
    {
        static ViolationKind KindIn(ShopBuilder shop, Placement[] plan) => Assert.Single(Schedule.Check(shop.Build(), plan)).Kind;
        Placement[] crossed = [new("x", 0, "m", 0, 1), new("x", 1, "n", 3, 4), new("y", 0, "m", 1, 2), new("y", 1, "n", 2, 3)];
        var flow = Shop.Builder().SameOrder().Job("x", job => job.On("m", 1).On("n", 1)).Job("y", job => job.On("m", 1).On("n", 1));

        Assert.Equal(ViolationKind.Listing, KindIn(s_shop.ToBuilder(), s_plan[..3]));
        Assert.Equal(ViolationKind.WrongResources, KindIn(s_shop.ToBuilder(), [.. s_plan[..3], s_plan[3] with { With = [] }]));
        Assert.Equal(ViolationKind.Frozen, KindIn(s_shop.ToBuilder().Machine("saw", saw => saw.Freeze("b", 0)), s_plan));
        Assert.Equal(ViolationKind.Progress, KindIn(Shop.Builder().Job("x", job => job.On("m", 1).StartedAt(0)), [new("x", 0, "m", 1, 2)]));
        Assert.Equal(ViolationKind.JobOrder, KindIn(flow, crossed));
    }
}
