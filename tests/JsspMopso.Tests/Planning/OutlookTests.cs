namespace JsspMopso.Tests;

public class OutlookTests
{
    [SeededProperty(MaxTest = 250)]
    public void WithNoSpreadEachChanceIs0Or1AndAgreesWithThePlan(AnySeed any)
    {
        var random = new Random(any.Seed);
        var plan = RandomPlans.Draw(random);
        plan = random.Next(3) == 0 ? plan.WithSomePins(random) : plan;

        var sure = Outlook.Of(plan, new Uncertainty(0) { Plays = 2 });
        var wild = Outlook.Of(plan, new Uncertainty(1) { Plays = 5, Breakdowns = (5, 3) });

        Assert.All(plan.Shop.Jobs, job =>
        {
            Assert.Equal(job.Due is null ? null : plan.Completion(job) <= job.Due ? 1 : 0, sure.ChanceOnTime(job));
            Assert.Equal(plan.Completion(job), sure.SafeEnd(job));
            Assert.True(job.Operations[^1].StartedAt is not null || wild.SafeEnd(job) >= job.Release);
        });
    }

    [Fact]
    public void JobsThatSwapMachinesWaitForTheirPlannedTime()
    {
        var plan = Shop.Builder()
            .Job("a", job => job.On("saw", 2).Blocks().On("mill", 2)).Job("b", job => job.On("mill", 2).Blocks().On("saw", 2))
            .Planned("a 0 saw 0 2", "a 1 mill 6 8", "b 0 mill 0 2", "b 1 saw 6 8");

        Assert.Equal([8, 8], plan.Shop.Jobs.Select(Outlook.Of(plan, new Uncertainty(spread: 0)).SafeEnd));
    }

    [Fact]
    public void TwoEvenSpreadsAddUpToATriangle()
    {
        // a ends evenly from 8,000 to 12,000. b ends in a triangle from 16,000 to 24,000, of which an eighth lies after 22,000.
        var plan = Shop.Builder().Job("a", job => job.Due(11_000).On("saw", 10_000)).Job("b", job => job.Due(22_000).On("saw", 10_000))
            .Planned("a 0 saw 0 10000", "b 0 saw 10000 20000");
        var (a, b) = (plan.Shop.Jobs[0], plan.Shop.Jobs[1]);

        var outlook = Outlook.Of(plan, new Uncertainty(0.2) { Plays = 40_000 });

        Assert.Equal(0.75, outlook.ChanceOnTime(a)!.Value, tolerance: 0.007);
        Assert.Equal(0.875, outlook.ChanceOnTime(b)!.Value, tolerance: 0.007);
        Assert.Equal(11_600, outlook.SafeEnd(a), tolerance: 25.0);
        Assert.Equal(24_000 - 4000 * Math.Sqrt(0.2), outlook.SafeEnd(b), tolerance: 50);
    }

    [Fact]
    public void WorkIsOnTimeAsOftenAsNothingBreaks()
    {
        var plan = Shop.Builder().Job("a", job => job.Due(500).On("saw", 500)).Planned("a 0 saw 0 500");

        var outlook = Outlook.Of(plan, new Uncertainty(0) { Breakdowns = (Every: 1000, Lasting: 100_000), Plays = 40_000 });

        Assert.Equal(Math.Exp(-0.5), outlook.ChanceOnTime(plan.Shop.Jobs[0])!.Value, tolerance: 0.008);
    }

    [Fact]
    public void AnOverrunCostsANightAndRunningWorkVariesOnlyInWhatIsLeft()
    {
        var plan = Shop.Builder().Now(900).Machine("saw", saw => saw.Unavailable(1000, 5000))
            .Job("a", job => job.Due(1000).On("saw", 1000).StartedAt(0)).Planned("a 0 saw 0 1000");

        var outlook = Outlook.Of(plan, new Uncertainty(0.5) { Plays = 10_000 });

        Assert.Equal(0.5, outlook.ChanceOnTime(plan.Shop.Jobs[0])!.Value, tolerance: 0.02);
        Assert.InRange(outlook.SafeEnd(plan.Shop.Jobs[0]), 5038, 5042);
    }

    [Fact]
    public void ASeedFixesTheFigures()
    {
        var plan = Dispatcher.Dispatch(new Factory(seed: 3).Build(40), DispatchRule.EarliestDueDate);
        long[] Ends(long seed) => [.. plan.Shop.Jobs.Select(Outlook.Of(plan, new Uncertainty(0.2) { Plays = 50, Seed = seed }).SafeEnd)];

        Assert.Equal(Ends(1), Ends(1));
        Assert.NotEqual(Ends(1), Ends(2));
    }

    [Fact]
    public void BadSettingsAreRefused()
    {
        Assert.Contains("not 2000%", Assert.Throws<InvalidInputException>(() => new Uncertainty(20)).Message);
        Assert.Throws<InvalidInputException>(() => new Uncertainty(double.NaN));
        Assert.Throws<InvalidInputException>(() => new Uncertainty(0) { Plays = 0 });
        Assert.Throws<InvalidInputException>(() => new Uncertainty(0) { Breakdowns = (0, 1) });
    }
}
