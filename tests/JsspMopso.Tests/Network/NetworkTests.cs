namespace JsspMopso.Tests;

public class NetworkTests
{
    // What it takes to name things, and to ask an objective about them. None of it is a rule.
    private static readonly string[] s_allowed =
    [
        "Shop.Jobs", "Shop.Operations", "Shop.Options", "Shop.SeatCount", "Shop.MeanDuration", "Shop.Horizon", "Shop.RequireSame", "Shop.RequireOwn",
        "Job.Index", "Job.Operations", "Job.Release", "Job.Due", "Job.Work", "Operation.Index", "Resource.Index",
    ];

    [Fact]
    public void NoEngineAsksTheShopAboutARule() => Assert.Empty(RulesRead(Sources.OfLibrary()));

    [Fact]
    public void AnEngineThatDidWouldBeFound() => Assert.Equal(
        ["LocalSearch/B.cs reads Shop.HasGroups"],
        RulesRead([("Model/A.cs", "class Shop { public bool HasGroups, Jobs; }"), ("LocalSearch/B.cs", "class B(Shop a) { bool C => a.HasGroups == a.Jobs; }")]));

    [Fact]
    public void AWaitForOpenWorkIsAnArcAndOneForStartedWorkIsARelease()
    {
        var network = Network.Of(Shop.Builder()
            .Job("frame", job => job.On("saw", 5).StartedAt(0).WaitAfter(2))
            .Job("wheel", job => job.On("lathe", 3).WaitAfter(4))
            .Job("cart", job => job.On("bench", 1).After("frame").After("wheel").On("paint", 1))
            .Build());

        Assert.Equal([new Arc(From: 1, To: 2, Lag: 4)], network.Arcs.ToList());
        Assert.Equal([new Arc(1, 2, 4), new Arc(2, 3, 0)], network.AllArcs());
        Assert.Equal([Timing.Never, Timing.Never, 7, Timing.Never], Enumerable.Range(0, 4).Select(network.ReleaseOf));
    }

    [Fact]
    public void TheCommonClockKeepsPaceWithTheRealOneAndNeverPauses()
    {
        var shop = Shop.Builder()
            .Machine("saw", saw => saw.Unavailable(10, 20))
            .Job("a", job => job.On("saw", 8).On("mill", 3))
            .Build();

        var clock = new CommonClock(shop, end: 20);

        Assert.Equal([0, 10, 20, 20, 22], new long[] { 0, 5, 10, 20, 21 }.Select(clock.At));
        Assert.Equal([16, 3], shop.Options.Select(clock.DurationOf));
    }

    private static IEnumerable<string> RulesRead(List<(string Path, string Text)> sources) =>
        from use in Sources.Uses(sources, "LocalSearch")
        where use.Symbol.ContainingType?.Name is "Shop" or "Job" or "Operation" or "Machine" or "Resource"
        let member = $"{use.Symbol.ContainingType.Name}.{use.Symbol.Name}"
        where !s_allowed.Contains(member)
        select $"{use.File.FilePath} reads {member}";
}
