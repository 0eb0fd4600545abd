namespace JsspMopso.Tests;

public class ResultFileTests
{
    [SeededProperty(MaxTest = 40)]
    public void ResultsRoundTrip(AnyShop any)
    {
        var result = Solver.Builder().Minimize(any.NewRandom().SomeObjectives()).WithSwarmSize(2).WithThreads(1).StopAfterIterations(0).Build().Solve(any.Shop);

        var saved = ResultFile.Parse(ResultFile.ToJson(result));

        Assert.Equal(result.Objectives.Select(objective => objective.Name), saved.Objectives);
        Assert.Equal(result.Values(), saved.Solutions.Select(solution => solution.Values.ToArray()));
        Assert.Equal(result.Front.SelectMany(solution => solution.Schedule.ToPlacements()), saved.Solutions.SelectMany(solution => solution.Placements));
        Assert.Empty(saved.Check(any.Shop));
    }

    [Fact]
    public void WrongValuesAndDominatedPointsAreFaults()
    {
        var saved = ResultFile.Parse("""
            { "objectives": ["makespan"], "other": { "solver": [1, {}] }, "solutions": [
              { "values": [3], "operations": [{ "job": "a", "step": 0, "machine": "m", "start": 0, "end": 4 }] },
              { "values": [5], "operations": [{ "job": "a", "step": 0, "machine": "m", "start": 1, "end": 5 }] }] }
            """);

        Assert.Equal(
            ["Solution 1: Its makespan is given as 3, but is 4.", "Solution 2: It is dominated by or repeats solution 1."],
            saved.Check(Shop.Builder().Job("a", job => job.On("m", 4)).Build()));
    }

    [Fact]
    public void AFailedWriteLeavesTheOldFileAndNothingElse()
    {
        using var folder = new ScratchFolder();
        string path = folder.Write("result.json", "old");

        Assert.Throws<InvalidInputException>(() => OutputFile.Replace(path, stream =>
        {
            stream.WriteByte(1);
            throw new IOException("The disk is full.");
        }));

        Assert.Equal("old", File.ReadAllText(path));
        Assert.Equal([path], Directory.GetFiles(folder.Root));
    }

    [Fact]
    public void OnlyAChoiceFromTheFrontCanBeSaved()
    {
        var result = Examples.TwoGoals.StopAfterIterations(3).Build().Solve(Examples.Workshop);
        var stranger = new Solution(result.Front[0].Schedule, result.Objectives);

        var reopened = ResultFile.Parse(ResultFile.ToJson(result.WithChoice(Preference.Knee.Choose([result.Front[1]])))).ToResult(result.Shop);

        Assert.Same(reopened.Front[1], reopened.Choice!.Solution);
        Assert.Null(result.Choice);
        Assert.Throws<ArgumentException>(() => result.WithChoice(Preference.Knee.Choose([stranger])));
        Assert.Throws<ArgumentException>(() => new SolveResult(result.Front, default, default) { LowerBounds = [1] });
        Assert.Throws<ArgumentException>(() => new SolveResult(result.Front, default, default) { ProvenOptimal = [stranger] });
    }

    [Fact]
    public void AResultDoesNotFitAShopWithAnotherClock()
    {
        static Shop WithTick(int minutes) => Shop.Builder().Clock(new DateTime(2027, 1, 18), TimeSpan.FromMinutes(minutes)).Job("a", job => job.On("m", 4)).Build();
        var saved = ResultFile.Parse(ResultFile.ToJson(Solver.Builder().Build().Solve(WithTick(1))));

        Assert.Empty(saved.Check(WithTick(1)));
        Assert.Contains("the shop counts ticks of 01:00:00", Assert.Single(saved.Check(WithTick(60))));
    }
}
