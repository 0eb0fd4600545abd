using PlugIns;

namespace JsspMopso.PlugIn.Tests;

public class PlugInTests
{
    private static readonly Shop s_shop = ShopFile.Read(Folders.Sample("workshop.json"));

    private static SolverBuilder PlainSwarm => Solver.Builder().WithAlgorithm(Algorithm.Mopso).StopAfterIterations(3);

    [Fact]
    public void ADecoderDecidesTheSchedules()
    {
        var schedule = Assert.Single(PlainSwarm.WithDecoder(_ => new JobByJobDecoder()).Build().Solve(s_shop).Front).Schedule;

        Assert.All(s_shop.Machines, machine =>
            Assert.Equal(machine.Options.Select(option => option.Operation), schedule.On(machine).Select(scheduled => scheduled.Operation)));
    }

    [Fact]
    public void APreferenceTakesASecondInstanceOfAnObjective()
    {
        CompletionOf Delivery() => new(s_shop.Jobs[0].Name);
        var solver = PlainSwarm.Minimize(Delivery(), Objective.Makespan).Prefer(Preference.ByLimit(Delivery(), 1_000_000));

        var result = solver.Build().Solve(s_shop);

        Assert.NotEqual(result.Front[0], result.Front[^1]);
        Assert.Equal(result.Front[^1], result.Chosen);
    }

    [Fact]
    public void AMoveOperatorDecidesWhereParticlesGo()
    {
        var lastJobFirst = new Position(s_shop);
        lastJobFirst.SortBy(LastJobFirstMove.Keys(s_shop));
        var archive = new LatestOnlyArchive();

        PlainSwarm.WithMoveOperator(_ => new LastJobFirstMove()).WithArchive(_ => archive).Build().Solve(s_shop);

        Assert.Equal(new GifflerThompsonDecoder(s_shop).Decode(lastJobFirst).ToPlacements(), archive.Members[0].Schedule.ToPlacements());
    }

    [Fact]
    public void AnArchiveDecidesTheFront()
    {
        var archive = new LatestOnlyArchive();
        var solver = Solver.Builder().StopAfterIterations(3);

        Assert.True(solver.Build().Solve(s_shop).Front.Length > 1);
        var front = solver.WithArchive(_ => archive).Build().Solve(s_shop).Front;
        Assert.Equal(archive.Members, front);
    }

    [Fact]
    public void AnObjectiveIsMinimisedEvenOffTheCriticalPath()
    {
        // Every job is as quick on the dear machine, and only this objective can tell the two apart.
        var builder = Shop.Builder();
        for (int i = 0; i < 12; i++)
            builder.Job($"J{i}", job => job.On("dear", 2).OrOn("cheap", 2));

        var result = Solver.Builder().Minimize(Objective.Makespan, new DearMachineUse()).StopAfterIterations(10).Build().Solve(builder.Build());

        Assert.Equal([[12, 6], [14, 5], [16, 4], [18, 3], [20, 2], [22, 1], [24, 0]], result.Values());
    }

    [Fact]
    public void ADeclaredMaximumGetsTabuSearchAndALowerBound()
    {
        var result = Solver.Builder().Minimize(new CompletionOf("housing")).WithLocalSearch(_ => new TabuSearch()).StopAfterIterations(50).Build().Solve(s_shop);

        Assert.Equal([[31]], result.Values());
        Assert.Equal(StopReason.LowerBound, result.StopReason);
    }

    [Fact]
    public void ALocalSearchImprovesTheSwarm()
    {
        var shop = ShopGenerator.Random(10, 10, seed: 1);
        long Makespan(SolverBuilder solver) => solver.Build().Solve(shop).Front[0].Schedule.Makespan;

        Assert.True(Makespan(PlainSwarm.WithLocalSearch(_ => new SwapDescent())) < Makespan(PlainSwarm));
    }

    [Fact]
    public void AFaultyPlugInIsNamed()
    {
        string Fault(SolverBuilder solver) => Assert.Throws<InvalidOperationException>(() => solver.Build().Solve(s_shop)).Message;

        Assert.Contains(nameof(IdleDecoder), Fault(PlainSwarm.WithDecoder(_ => new IdleDecoder())));
        Assert.Contains(nameof(ImpatientDecoder), Fault(PlainSwarm.WithDecoder(_ => new ImpatientDecoder())));
        Assert.Contains(nameof(FickleObjective), Fault(PlainSwarm.Minimize(new FickleObjective())));
        Assert.Contains(nameof(ForgetfulArchive), Fault(PlainSwarm.WithArchive(_ => new ForgetfulArchive())));
    }

    [Fact]
    public void APlugInThatIsMissingOrMadeForAnotherShopIsRefused()
    {
        var other = ShopGenerator.Random(3, 3, seed: 1);
        var used = new ParetoArchive(other);
        PlainSwarm.WithArchive(_ => used).Build().Solve(other);
        string Fault(SolverBuilder solver) => Assert.ThrowsAny<SystemException>(() => solver.Build().Solve(s_shop)).Message;

        Assert.Contains("IMoveOperator returned null", Fault(PlainSwarm.WithMoveOperator(_ => null!)));
        Assert.Contains("another shop", Fault(PlainSwarm.WithMoveOperator(_ => new Blend(other))));
        Assert.Contains("another shop", Fault(PlainSwarm.WithDecoder(_ => new SemiActiveDecoder(other))));
        Assert.Contains("another shop", Fault(PlainSwarm.WithDecoder(_ => new NonDelayDecoder(other))));
        Assert.Contains("another shop", Fault(PlainSwarm.WithArchive(_ => used)));
    }
}
