using static JsspMopso.Tests.ThreeSteps;

namespace JsspMopso.Tests;

public class AssumedProgressTests
{
    private static readonly Shop s_shop = Order("saw paint pack");
    private static readonly SolveResult s_plan = s_shop.Solved();

    [Theory]
    [InlineData(0, 100, 10, "saw 100-110, paint 110-120, pack 120-130")]
    [InlineData(3, 100, 10, "saw 0-107 running, paint 107-117, pack 117-127")]
    [InlineData(0, 5, 22, "saw 5-15 done, paint 15-25 running, pack 25-35")]
    [InlineData(10, 100, 22, "saw 0-10 done, paint 10-20 done, pack 20-30 running")]
    public void WorkGetsOnlyAsFarAsItsMachineAndItsPeopleAllowed(long from, long to, long now, string expected)
    {
        var crewed = Shop.Builder().Resource("Ana").Job("a", job => job.On("saw", 10).Needs("Ana").On("paint", 10).On("pack", 10)).Build();

        Assert.Equal(expected, s_plan.Then(s_shop, now).Breakdown("saw", from, to).Told());
        Assert.Equal(expected, s_plan.Then(s_shop.ToBuilder().Machine("saw", saw => saw.Unavailable(from, to)).Build(), now).Told());
        Assert.Equal(expected, crewed.Solved().Then(crewed, now).Absent("Ana", from, to).Told());
    }

    [Theory]
    [InlineData(40, 35, "saw 40-50, paint 50-60, pack 60-70")]
    [InlineData(5, 12, "saw 5-15 running, paint 15-25, pack 25-35")]
    public void NoJobRunsBeforeItsRelease(long release, long now, string expected) =>
        Assert.Equal(expected, s_plan.Then(Order("saw paint pack", job => job.Release(release)), now).Told());

    [Fact]
    public void ASetupAfterWorkThatTheShopHasLostTakesAsLongAsWasPlanned()
    {
        var today = Shop.Builder().Machine("press", press => press.Setup("red", "blue", 10))
            .Job("b", job => job.On("press", 5).Family("blue")).Build();
        Placement[] plan = [new("a", 0, "press", 0, 5), new("b", 0, "press", 15, 20) { Family = "blue", SetupStart = 5 }];

        var shop = Replan.From(today, plan, now: 21).Breakdown("press", 5, 12).Build();

        Assert.Null(shop.FindJob("b")!.Operations[0].StartedAt);
    }

    [Fact]
    public void NotesCountWhatWasAssumedAndNameWhatCouldNotBe()
    {
        var replan = s_plan.Then(s_shop, 25).Breakdown("paint", 12, 50);
        replan.Build();

        Assert.Equal(
            [
                "Assumed to have run as planned, with no report: 1 step.",
                "Job 'a' step 1 cannot have kept to the plan, as 'paint' does not work for all of that time. It is taken to have begun at 10, with 8 left.",
                "Held up by other work, and taken not to have begun: job 'a' step 2.",
            ],
            replan.Notes.ToArray());
    }

    [Fact]
    public void LateNewsMendsWhatAnEarlierReplanAssumed()
    {
        var tuesday = s_plan.Then(s_shop, 15).Solved();
        const string Expected = "saw 100-110, paint 110-120, pack 120-130";

        Assert.Equal(Expected, tuesday.Then(s_shop, 25).Breakdown("saw", 0, 100).Told());
        Assert.Equal(Expected, Replan.From(tuesday.Chosen.Schedule, 25).Breakdown("saw", 0, 100).Told());
        Assert.Equal(Expected, tuesday.Then(ShopFile.Parse(ShopFile.ToJson(tuesday.Shop)), 25).Breakdown("saw", 0, 100).Told());
    }

    [Fact]
    public void WorkThatMayNotPauseIsBegunAgainAfterAStop()
    {
        var shop = Order("saw", job => job.Unpausable());
        Assert.Equal("saw 8-18 running", shop.Solved().Then(shop, 14).Breakdown("saw", 5, 8).Told());
    }

    [Fact]
    public void NothingIsAssumedToHaveRunAcrossReportedWork()
    {
        var shop = Shop.Builder().Job("a", job => job.Due(10).On("saw", 10)).Job("b", job => job.Due(20).On("saw", 10)).Build();
        Assert.Equal("saw 12-22 running, saw 2-12 done", shop.Solved().Then(shop, 15).Started("b", 0, 2).Told());
    }

    [Fact]
    public void ANewDurationDoesNotStartAStep() => Assert.Equal(
        "saw 0-20 running, paint 20-30, pack 30-40", s_plan.Then(s_shop, 15).Running("a", 0, 5).Duration("a", 1, 10).Told());

    [Theory]
    [InlineData(0, 10, 50, "saw 50-60, paint 60-70, pack 70-80")]
    [InlineData(5, 20, 50, "saw 0-55 running, paint 55-65, pack 65-75")]
    [InlineData(5, 20, 12, "saw 0-17 done, paint 20-30, pack 30-40")]
    public void ABreakdownCanBeShortened(long from, long now, long repaired, string expected)
    {
        var down = s_plan.Then(s_shop, 8).Breakdown("saw", from, 100).Solved();

        Assert.Equal(expected, Replan.From(down.Chosen.Schedule, now).Repaired("saw", repaired).Told());
        Assert.Equal(expected, down.Then(s_shop, now).Breakdown("saw", from, repaired).Told());
        Assert.Throws<InvalidInputException>(() => Replan.From(down.Chosen.Schedule, now).Repaired("saw", 101));
    }

    [Fact]
    public void AnAbsenceCanBeShortened()
    {
        var shop = Shop.Builder().Resource("Ana", ana => ana.Unavailable(0, 60).Unavailable(60, 100)).Job("a", job => job.On("saw", 10).Needs("Ana")).Build();
        Assert.Equal("saw 50-60", shop.Solved().Then(shop, 10).Returned("Ana", 50).Told());
    }

    [Fact]
    public void AShopMayHaveNoJobsLeftAndGoOn()
    {
        var empty = s_plan.Then(s_shop, 15).Cancel("a").Solved();

        Assert.Equal([[0, 0]], empty.Values());
        Assert.Empty(ResultFile.Parse(ResultFile.ToJson(empty)).Check(ShopFile.Parse(ShopFile.ToJson(empty.Shop))));
        Assert.Equal("saw 20-30", empty.Then(Order("saw"), 20).Told());
    }

    [Fact]
    public void APlanWithIdleTimeOfItsOwnIsOfferedAsItIs()
    {
        Placement[] slack = [new("a", 0, "saw", 5, 15), new("a", 1, "paint", 30, 40), new("a", 2, "pack", 90, 100)];
        var tuesday = Replan.From(s_shop, slack, 10).Solved();

        Assert.Equal("saw 5-15 running, paint 30-40, pack 90-100", tuesday.Told());
        Assert.Equal("saw 5-15 done, paint 30-40, pack 90-100", tuesday.Then(s_shop, 20).Told());
        Assert.False(tuesday.Proven);
    }

    [Theory]
    [InlineData("release", "its job is not released until 3000")]
    [InlineData("part", "it waits for job 'part' step 0, which cannot be ready before 3010")]
    public void FrozenWorkThatLacksMaterialOrAPartLetsOthersPass(string lack, string note)
    {
        Shop Today(long arrival) => Shop.Builder()
            .Job("part", job => job.Release(lack == "part" ? arrival : 0).On("lathe", 10))
            .Job("a", job => job.Due(20).Release(lack == "release" ? arrival : 0).On("saw", 10).After("part"))
            .Job("b", job => job.Due(30).Release(15).On("saw", 10))
            .Build();
        var replan = Today(0).Solved().Then(Today(3000), 0).Freeze(10_000);

        Assert.EndsWith("saw 15-25", replan.Told());
        Assert.Contains($"Unfroze job 'a' step 0: {note}.", replan.Notes);
    }

    [Fact]
    public void AShopWithOneOrderOfJobsIsReplannedWhileItsOldPlanHolds()
    {
        static string Fixture(string name) => Path.Combine(Folders.Repository, "tests", "JsspMopso.Tests", "Planning", name);
        var shop = ShopFile.Read(Fixture("same-order.json"));
        var plan = ResultFile.Read(Fixture("same-order.result.json")).ChosenPlan(shop);

        Assert.Equal(plan, Replan.From(shop, plan, 70).Solved().Front[0].Schedule.ToPlacements());
        for (long now = 0; now < 420; now += 70)
        {
            Assert.Equal(plan.Count(work => work.Start < now), Replan.From(shop, plan, now).Build().Operations.Count(step => step.StartedAt is not null));
            Assert.Empty(Schedule.Check(Schedule.From(shop, plan).ShopAt(now), plan));
        }
    }

    [Theory]
    [InlineData("shop.json", "result.json")]
    [InlineData("crewed-shop.json", "crewed-result.json")]
    [InlineData("replan-shop.json", "replan-result.json")]
    public void ResultsOfEarlierReleasesAreReplanned(string shopFile, string resultFile)
    {
        var shop = ShopFile.Read(Version1Tests.Fixture(shopFile));
        var plan = ResultFile.Read(Version1Tests.Fixture(resultFile)).ChosenPlan(shop);
        var today = Replan.From(shop, plan, (shop.Now + plan.Max(work => work.End)) / 2).Solved();

        Assert.Equal(plan, today.Front[0].Schedule.ToPlacements());
        Assert.Contains(today.Shop.Operations, step => step.EndedAt is not null);
    }
}
