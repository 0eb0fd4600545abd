namespace JsspMopso.Tests;

public class PartTests
{
    private static ShopBuilder Cart => Shop.Builder()
        .Job("bolt", job => job.On("lathe", 2))
        .Job("frame", job => job.Quantity(10).On("saw", 10).After("bolt").On("drill", 10))
        .Job("cart", job => job.Due(40).On("weld", 10).After("frame"));

    private static Schedule Plan => Planned(Cart);

    [Fact]
    public void AnAssemblyThatIsDoneStaysDoneAndItsUnmadePartIsStillMade()
    {
        const string Expected = "lathe 0-2 done, saw 35-45, drill 45-55, weld 22-32 done";
        var today = Replan.From(Plan, 35).Done("cart", 0).NotStarted("frame", 0).Solved();

        Assert.Equal(Expected, today.Told());
        Assert.Equal(Expected, today.Then(Plan.Shop, 35).Told());
        Assert.Equal("lathe 35-37, saw 37-47, drill 47-57, weld 22-32 done", Replan.From(Plan, 35).Done("cart", 0).NotStarted("bolt", 0).Told());
    }

    [Fact]
    public void AnAssemblyStaysDoneThoughAStepOfItsPartWasPassedOver() => Assert.Equal(
        "lathe 0-2 done, drill 12-22 done, saw 35-45, weld 22-32 done",
        Replan.From(Plan, 35).NotStarted("frame", 0).Done("frame", 1).Done("cart", 0).Told());

    [Fact]
    public void TheRemakeOfAPartIsDueWithAnAssemblyThatHasBegun()
    {
        var today = Replan.From(Plan, 30).Scrap("frame", 0, pieces: 10).Solved();

        Assert.All([today, today.Then(Plan.Shop, 31).Solved()], result =>
            Assert.Equal(("frame (remake)", 40), (Assert.Single(result.Chosen.Schedule.LateJobs).Name, result.Shop.Jobs[^1].Due)));
    }

    [Fact]
    public void TheNextStepOfAnAssemblyThatHasBegunWaitsForTheRemake()
    {
        var plan = Planned(Cart.ChangeJob("cart", job => job.On("paint", 5)), "cart 1 paint 32 37");

        Assert.EndsWith("paint 50-55, saw 30-40, drill 40-50", Replan.From(plan, 30).Scrap("frame", 0, pieces: 10).Told());
    }

    [Fact]
    public void ACancelledOrderTakesItsPartsWithIt()
    {
        var replan = Replan.From(Plan, 5).Scrap("frame", 0, pieces: 1).Cancel("cart");

        Assert.Empty(replan.Build().Jobs);
        Assert.Equal(
            ["Job 'frame' is cancelled too, as it was a part of job 'cart' alone.", "Job 'bolt' is cancelled too, as it was a part of job 'frame' alone."],
            replan.Notes.ToList());
    }

    [Fact]
    public void APartThatIsWantedElsewhereStays()
    {
        var spare = Replan.From(Plan, 5).Cancel("cart").Due("frame", 50);
        var reused = Replan.From(Plan, 5).Cancel("cart").Rush("barrow", job => job.On("weld", 5).After("frame"));

        Assert.Equal(["bolt", "frame"], spare.Build().Jobs.Select(job => job.Name));
        Assert.Contains(spare.Notes, note => note.StartsWith("Job 'frame' is still planned", StringComparison.Ordinal));
        Assert.Equal(["bolt", "frame", "barrow"], reused.Build().Jobs.Select(job => job.Name));
    }

    [Fact]
    public void ThePartOfAnOrderThatIsDeletedFromTheShopIsNamed()
    {
        var today = Cart.RemoveJob("cart").Build();
        var reused = today.ToBuilder().Job("barrow", job => job.On("weld", 5).After("frame")).Build();
        IEnumerable<string> Notes(Shop shop, long now)
        {
            var replan = Replan.From(shop, Plan.ToPlacements(), now);
            replan.Build();
            return replan.Notes.Where(note => note.StartsWith("Job", StringComparison.Ordinal));
        }

        Assert.Equal(
            "Job 'frame' is still planned, but job 'cart', of which it was a part, has gone. Delete it too if it is not wanted.",
            Assert.Single(Notes(today, 5)));
        Assert.Empty(Notes(today, 22));
        Assert.Empty(Notes(reused, 5));
    }

    private static Schedule Planned(ShopBuilder shop, params string[] more) =>
        shop.Planned(["bolt 0 lathe 0 2", "frame 0 saw 2 12", "frame 1 drill 12 22", "cart 0 weld 22 32", .. more]);
}
