using static JsspMopso.Tests.ThreeSteps;

namespace JsspMopso.Tests;

public class ReportedProgressTests
{
    private static readonly Shop s_long = Long(_ => { });
    private static readonly Shop s_batch = Order("saw#10 paint#20 pack#30", job => job.Quantity(100).Due(30));

    [Theory]
    [InlineData(15, "saw 0-30 running")]
    [InlineData(35, "saw 0-30 done")]
    public void AReportStandsInTheNextReplan(long now, string expected)
    {
        var reported = s_long.Solved().Then(s_long, 10).Running("a", 0, 20).Solved();

        Assert.Equal(expected, reported.Then(s_long, now).Told());
        Assert.Equal(expected, reported.Then(Long(job => job.StartedAt(0)), now).Told());
        Assert.Equal(expected, reported.Then(s_long, 12).Solved().Then(s_long, now).Told());
    }

    [Fact]
    public void ANewerReportReplacesIt()
    {
        var reported = s_long.Solved().Then(s_long, 10).Running("a", 0, 20).Solved();
        var exported = Long(job => job.StartedAt(0).Remaining(40)).ToBuilder().Now(15).Build();

        Assert.Equal("saw 0-20 running", reported.Then(s_long, 15).Running("a", 0, 5).Told());
        Assert.Equal("saw 0-55 running", reported.Then(exported, 15).Told());
        Assert.Equal("saw 0-30 running", reported.Then(s_long, 15).Running("a", 0).Told());
        Assert.Equal("saw 0-41 running", reported.Then(s_long, 40).Running("a", 0).Told());
        Assert.Equal("saw 0-30 done", reported.Then(s_long, 60).Done("a", 0).Told());
    }

    [Fact]
    public void AnOldStartInTheShopDoesNotUndoARestart()
    {
        var stale = Long(job => job.StartedAt(0));
        var replan = stale.Solved().Then(stale, 50).NotStarted("a", 0).Solved().Then(stale, 110);

        Assert.Equal("saw 50-150 running", replan.Told());
        Assert.Contains("A newer report outranks what the shop says of job 'a' step 0.", replan.Notes);
    }

    [Fact]
    public void AShopMayCorrectItsOwnWord()
    {
        static Shop Started(long start) => s_long.ToBuilder().Now(10).ChangeJob("a", job => job.StartedAt(start)).Build();
        Assert.Equal("saw 4-104 running", Started(0).Solved().Then(Started(0), 20).Solved().Then(Started(4), 30).Told());
    }

    [Fact]
    public void FridaysPlanTellsActualFromAssumed()
    {
        var tuesday = s_batch.Solved().Then(s_batch, 12).Started("a", "10", 1).Done("a", "10", 10).Solved();
        Placement[] friday = [.. ResultFile.Parse(ResultFile.ToJson(tuesday.Then(s_batch, 25).Solved())).ChosenPlan(s_batch)];

        Assert.Equal(new ProgressReport(StepState.Done, 12) { Start = 1, End = 10 }, friday[0].Report);
        Assert.Equal([null, StepState.Done, StepState.Running], friday.Select(work => work.Assumed));
        Assert.Equal([false, true, true], friday.Select(work => work.Report is null));
    }

    [Theory]
    [InlineData(25, "saw 0-12 running")]
    [InlineData(99, "saw 0-5 running")]
    [InlineData(100, "saw 0-4 done")]
    [InlineData(104, "saw 0-4 done")]
    public void ProgressMayBeGivenInPieces(int done, string expected)
    {
        Assert.StartsWith(expected, s_batch.Solved().Then(s_batch, 4).PiecesDone("a", "10", done).Told());
        Assert.StartsWith(expected, s_batch.Solved().Then(s_batch, 4).PiecesLeft("a", 0, Math.Max(0, 100 - done)).Told());
    }

    [Fact]
    public void PiecesNeedAQuantityAndMustFitIt()
    {
        Assert.Contains("has no quantity", Assert.Throws<InvalidInputException>(() => s_long.Solved().Then(s_long, 4).PiecesDone("a", 0, 1)).Message);
        Assert.Contains("only 100 pieces, not 101", Assert.Throws<InvalidInputException>(() => s_batch.Solved().Then(s_batch, 4).Scrap("a", 0, 101)).Message);
    }

    [Fact]
    public void ScrapIsMadeAgainBeforeTheNextStepAndFinishedWorkStays()
    {
        var scrapped = s_batch.Solved().Then(s_batch, 20).Scrap("a", "10", 20).Solved();

        Assert.Equal("saw 0-10 done, paint 10-20 done, pack 24-34, saw 20-22, paint 22-24", scrapped.Told());
        Assert.Equal(("a (remake)", "a", 20), (scrapped.Shop.Jobs[1].Name, scrapped.Shop.Jobs[1].RemakeOf, scrapped.Shop.Jobs[1].Quantity));
    }

    [Theory]
    [InlineData("saw#10 paint#20 pack#30")]
    [InlineData("pack#30")]
    public void ARemakeOutlivesAnExportThatKnowsNothingOfIt(string route)
    {
        var scrapped = s_batch.Solved().Then(s_batch, 20).Scrap("a", "10", 20).Solved();
        var today = Order(route, job => job.Quantity(100).Due(30)).ToBuilder().Machine("paint", paint => paint.Unavailable(22, 50)).Build();

        Assert.EndsWith("pack 52-62, saw 20-22 done, paint 50-52", scrapped.Then(today, 30).Told());
        Assert.Empty(scrapped.Then(today, 30).Cancel("a").Build().Jobs);
    }

    [Fact]
    public void ScrapAtTheEndIsDueWhenItsOrderWas()
    {
        var scrapped = s_batch.Solved().Then(s_batch, 30).Scrap("a", "30", 50).Solved();
        Assert.Equal(["a (remake)"], scrapped.Chosen.Schedule.LateJobs.Select(job => job.Name));
    }

    private static Shop Long(Action<JobBuilder> describe) => Shop.Builder().Job("a", job => describe(job.On("saw", 100))).Build();
}
