using static JsspMopso.Objective;

namespace JsspMopso.Tests;

/// <summary>Stating a press shop or a line in other words must not cost quality.</summary>
public class LineTests
{
    [Fact]
    public void ARackThatHoldsAnyNumberChangesNothing()
    {
        var racked = Lines.Presses(job => job.On("rack", 60), rest: 60).Machine("rack", rack => rack.Unlimited());

        Assert.InRange(Least(racked), 0, 1.06 * Least(Lines.Presses()));
    }

    [Fact]
    public void NorDoOperatorsOfWhomThereAreEnough()
    {
        var staffed = Lines.Presses(job => job.Needs("0", "1", "2")).Resource("0").Resource("1").Resource("2");

        Assert.InRange(Least(staffed), 0, 1.06 * Least(Lines.Presses()));
    }

    [DataFact]
    public void OnePressComesNearItsBestKnownValue() =>
        Assert.InRange(Least(ShopFile.Read(Folders.Instance("lines/presses-60x1.json")).ToBuilder()), 0, 1.04 * 75_522);

    [Theory]
    [InlineData("buffers")]
    [InlineData("blocking")]
    [InlineData("no waits")]
    public void ALineNeedNotSayThatItsOrdersKeepOneOrder(string rule)
    {
        ShopBuilder Line() =>
            Lines.Line(rule switch { "blocking" => job => job.Blocks(), "no waits" => job => job.MaxWait(0), _ => null });

        Assert.InRange(Least(Line()), 0, 1.03 * Least(Line().SameOrder()));
    }

    private static double Least(ShopBuilder shop)
    {
        var solver = Solver.Builder().Minimize(TotalWeightedTardiness).WithSwarmSize(2).WithEffort(10_000).StopAfterIterations(2);
        var best = solver.Build().Solve(shop.Build()).Chosen;
        best.Schedule.AssertFeasible();
        return best.Values[0];
    }
}
