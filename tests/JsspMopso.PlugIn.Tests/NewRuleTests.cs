namespace JsspMopso.PlugIn.Tests;

/// <summary>Plug-ins that know only routes and machines meet groups, assemblies, resources and one order of jobs.</summary>
public class NewRuleTests
{
    private static readonly Shop s_crossing = Shop.Builder().SameOrder()
        .Job("a", job => job.On("saw", 1).On("mill", 1))
        .Job("b", job => job.On("mill", 1).On("saw", 1))
        .Build();

    private static SolverBuilder Short => Solver.Builder().WithSwarmSize(6).WithEffort(20).WithThreads(1).StopAtLowerBound(false).StopAfterIterations(2);

    [SeededProperty(MaxTest = 100)]
    public void TheyGiveFeasibleSchedulesUnderAllButOneOrder(AnyShop any)
    {
        var solver = Short.WithDecoder(_ => new EarliestFirstDecoder()).WithMoveOperator(_ => new LastJobFirstMove()).WithLocalSearch(_ => new SwapNeighbours());
        Assert.All(solver.Build().Solve(any.Shop.InAnyOrder()).Front, solution => solution.Schedule.AssertFeasible());
    }

    [Fact]
    public void ADecoderThatCannotWaitForAPartIsToldSo()
    {
        var shop = Shop.Builder().Job("cart", job => job.On("bench", 1).After("frame")).Job("frame", job => job.On("saw", 1)).Build();
        var fault = Assert.Throws<InvalidOperationException>(() => Short.WithDecoder(_ => new JobByJobDecoder()).Build().Solve(shop));

        Assert.Contains(nameof(JobByJobDecoder), fault.Message);
        Assert.Contains("steps wait for other jobs", fault.Message);
    }

    [Fact]
    public void ADecoderThatLetsJobsOvertakeIsToldSo()
    {
        var fault = Assert.Throws<InvalidOperationException>(() => Short.WithDecoder(_ => new EarliestFirstDecoder()).Build().Solve(s_crossing));

        Assert.Contains(nameof(EarliestFirstDecoder), fault.Message);
        Assert.Contains("sameOrder", fault.Message);
    }

    [Fact]
    public void ASearchThatMovesSingleOperationsIsToldSo()
    {
        Assert.Contains("sameOrder", Assert.Throws<InvalidInputException>(() => Short.WithLocalSearch(_ => new SwapNeighbours()).Build().Solve(s_crossing)).Message);
        Assert.Contains("sameOrder", Assert.Throws<InvalidInputException>(() => Short.WithLocalSearch(_ => new TabuSearch()).Build().Solve(s_crossing)).Message);
        Assert.Equal([[4]], Short.WithLocalSearch(_ => new Annealing()).Build().Solve(s_crossing).Values());
    }

    [SeededProperty(MaxTest = 60)]
    public void AUsersObjectiveReadsTheMachinesOrdersAsTheBuiltInOneDoes(AnyShop any)
    {
        var front = Short.Minimize(new Changeovers(), Objective.Makespan).Build().Solve(any.Shop).Front;
        Assert.All(front, solution => Assert.Equal(solution[Objective.TotalSetupTime], solution.Values[0]));
    }

    private sealed class EarliestFirstDecoder : IDecoder
    {
        public void Decode(Position position, ScheduleDraft draft)
        {
            while (!draft.IsComplete)
                draft.Place(draft.Shop.Jobs.Select(draft.Next).OfType<Operation>().Select(position.OptionOf).MinBy(option => draft.Peek(option).Start)!);
        }
    }

    private sealed class Changeovers : IObjective
    {
        public string Name => "changeovers";

        public long Evaluate(ScheduleView schedule)
        {
            long total = 0;
            foreach (var machine in schedule.Shop.Machines)
            {
                for (var order = schedule.On(machine); order.MoveNext();)
                    total += order.Setup;
            }
            return total;
        }
    }
}
