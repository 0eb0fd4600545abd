namespace JsspMopso.Tables.Tests;

public class PinColumnTests : TableTest
{
    private static readonly Solver s_solver = Solver.Builder().Minimize(Objective.TotalFlowTime).WithThreads(1)
        .StopAfterIterations(2).Build();

    private static readonly Shop s_shop = Shop.Builder().Clock(new DateTime(2027, 1, 18, 6, 0, 0), TimeSpan.FromHours(1))
        .Resource("Ana").Resource("Ben")
        .Job("a", job => job.On("saw", 1).OrOn("spare", 3).On("mill", 2).Needs("Ana", "Ben"))
        .Job("b", job => job.On("mill", 1))
        .Build();

    private static readonly Schedule s_plan =
        Schedule.From(s_shop, [new("a", 0, "spare", 0, 3), new("a", 1, "mill", 4, 6) { With = ["Ben"] }, new("b", 0, "mill", 6, 7)]);

    [Theory]
    [InlineData("plan.xlsx")]
    [InlineData("plan.csv")]
    public void PinsGoThroughAPlanIntoAShopThatHasNone(string name)
    {
        var pinned = s_plan.PinMachine(s_shop.Operations[0]);
        Write(pinned.PinTime(pinned.Shop.Operations[1]), name);

        Assert.Equal("spare 0, mill 4 Ben, mill 0", Replanned(name));
    }

    [Theory]
    [InlineData("", "", "", "saw 0, mill 1, mill 0")]
    [InlineData("Machine", "no", "-", "spare 0, mill 3, mill 0")]
    [InlineData("", "", "x", "saw 0, mill 1, mill 6")]
    [InlineData("", "Auftrag", "", "spare 0, mill 4 Ben, mill 0")]
    public void APlannerTypesWhatIsPinned(string first, string second, string third, string expected)
    {
        Type((1, "Pin", first), (2, "Pin", second), (3, "Pin", third));

        Assert.Equal(expected, Replanned("plan.csv"));
    }

    [Fact]
    public void AStartOrAMachineThatIsTypedBesideAPinIsWhereTheStepGoes()
    {
        Type((1, "Machine", "saw"), (1, "Pin", "machine"), (3, "Start", "2027-01-19 06:00"), (3, "Pin", "time"));

        Assert.Equal("saw 0, mill 1, mill 24", Replanned("plan.csv"));
    }

    [Fact]
    public void APinThatThePlanMissesKeepsItsOwnTime()
    {
        var pinned = s_plan.PinTime(s_shop.Operations[2]);
        Write(Schedule.AllowingBreaches(pinned.Shop, pinned.ToPlacements()
            .Select(work => work.Job == "b" ? work with { Start = 8, End = 9 } : work)), "plan.csv");

        Assert.Equal("saw 0, mill 1, mill 6", Replanned("plan.csv"));
    }

    [Fact]
    public void AnotherWordIsRefusedAtItsCell()
    {
        Type((3, "Pin", "tuesday"));

        var refusal = Assert.Throws<InvalidInputException>(() => Replanned("plan.csv"));

        Assert.Equal(4, refusal.Line);
        Assert.Contains("A pin is machine, time or order, not 'tuesday'.", refusal.Message);
    }

    private void Write(Schedule plan, string name) =>
        PlanFile.Write(new SolveResult([new Solution(plan, Objective.Makespan)], StopReason.TimeLimit, TimeSpan.Zero),
            Folder.PathOf(name));

    private void Type(params (int Row, string Column, string Text)[] cells)
    {
        Write(s_plan, "plan.csv");
        string[][] rows = [.. File.ReadAllLines(Folder.PathOf("plan.csv")).Select(line => line.Split(','))];
        foreach (var (row, column, text) in cells)
            rows[row][Array.IndexOf(rows[0], column)] = text;
        File.WriteAllLines(Folder.PathOf("plan.csv"), rows.Select(row => string.Join(',', row)));
    }

    private string Replanned(string name) => string.Join(", ",
        s_solver.Solve(PlanFile.ReadBack(Folder.PathOf(name), s_shop, now: 0).Build()).Chosen.Schedule.Operations.Select(work =>
            $"{work.Machine} {work.Start}{string.Concat(work.Operation.Pin?.With.Select(person => $" {person}") ?? [])}"));
}
