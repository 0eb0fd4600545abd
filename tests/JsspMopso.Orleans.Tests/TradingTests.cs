namespace JsspMopso.Orleans.Tests;

public class TradingTests
{
    private static readonly SolveResult s_workshop = Solver.Builder()
        .Minimize(Objective.Makespan, Objective.MaxLateness).StopAfterIterations(10).Build().Solve(ShopFile.Read(Folders.Sample("workshop.json")));

    [SeededProperty(MaxTest = 50)]
    public void AScheduleSurvivesTheWire(AnyShop any)
    {
        var shop = any.Seed % 2 == 0 ? any.Shop : RandomNews.Replanned(any.Shop, any.NewRandom());
        var solution = new Solution(shop.RandomSchedule(any.NewRandom()), Objective.Makespan);
        var receiver = new SharedFront(ShopFile.Parse(ShopFile.ToJson(shop)), [Objective.DefaultsFor(shop)[0].Name], []);

        Assert.Equal(solution.Schedule.ToPlacements(), receiver.Unpack(SharedFront.Pack(solution))!.Schedule.ToPlacements());
    }

    [Fact]
    public void AnInfeasibleOrMalformedScheduleNeverEntersTheFront()
    {
        var (front, good) = (NewFront(), SharedFront.Pack(s_workshop.Front[0]));
        PackedSchedule[] bad =
        [
            good with { Starts = new long[good.Starts.Length] },
            good with { Lengths = new long[good.Starts.Length] },
            good with { Starts = good.Starts[1..] },
            good with { Choices = [-1, .. good.Choices[1..]] },
            good with { Choices = null! },
        ];

        Assert.All(bad, schedule => Assert.False(front.Accept(schedule)));
        Assert.True(front.Accept(good));
    }

    [Theory]
    [InlineData(1_000_000, true)]
    [InlineData(90_000_000_000_000_000, false)]
    public void IdleTimeIsTakenUnlessASumCouldOverflow(long start, bool isTaken)
    {
        var shop = Shop.Builder()
            .Job("a", job => job.Due(5).Weight(100).On("saw", 5))
            .Job("b", job => job.Due(5).Weight(100).On("mill", 5))
            .Build();

        Assert.Equal(isTaken, new SharedFront(shop, ["total-weighted-tardiness"], []).Accept(new PackedSchedule([0, 0], [start, start], [5, 5])));
    }

    [Fact]
    public void AnIslandTakesInArrivalsFavoursItsShareAndSendsOnlyWhatIsLacked()
    {
        var (archive, random) = (new IslandArchive(NewFront()), new Random(1));

        archive.Import(new IslandOrders([], [.. s_workshop.Front.Skip(1).Select(SharedFront.Pack)], Share: 1, Shares: 2, Stop: false));
        archive.Offer(s_workshop.Front[0]);

        Assert.Equal(4, archive.Members.Count);
        Assert.InRange(Enumerable.Range(0, 1000).Count(_ => archive.PickGuide(random).Values[0] >= 43), 830, 920);
        Assert.Equal(SharedFront.Pack(s_workshop.Front[0]).Starts, Assert.Single(archive.Export(s_workshop.Values()[1..]).Schedules).Starts);
    }

    private static SharedFront NewFront() => new(s_workshop.Shop, ["makespan", "max-lateness"], []);
}
