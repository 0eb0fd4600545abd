namespace JsspMopso.Tests;

internal static class Examples
{
    /// <summary>The thesis's 3x3 shop.</summary>
    public static Shop ThreeByThree { get; } = Shop.Builder()
        .Job("1", job => job.On("1", 3).On("2", 3).On("3", 3))
        .Job("2", job => job.On("1", 2).On("3", 3).On("2", 4))
        .Job("3", job => job.On("2", 3).On("1", 3).On("3", 1))
        .Build();

    public static Shop La05 { get; } = ShopFile.Read(Folders.Sample("la05.txt"));

    public static Shop Workshop { get; } = ShopFile.Read(Folders.Sample("workshop.json"));

    public static SolverBuilder TwoGoals => Solver.Builder().Minimize(Objective.Makespan, Objective.MaxLateness);

    /// <summary>A position as the thesis prints it: a row for each machine, a column for each job, and rank 1 first.</summary>
    public static Position FromRanks(Shop shop, params int[][] ranks)
    {
        var position = new Position(shop);
        position.SortBy([.. shop.Operations.Select(operation => (double)ranks[operation.Options[0].Machine.Index][operation.Job.Index])]);
        return position;
    }

    public static int[][] ToRanks(Position position) =>
        [.. position.Shop.Machines.Select(machine => machine.Options.Select(option => position.PlaceOf(option) + 1).ToArray())];

    public static string Refusal(Action act) => Assert.Throws<InvalidInputException>(act).Message;
}
