namespace JsspMopso.Tests;

/// <summary>An old plan of one order: saw 0-10, paint 10-20 and pack 20-30.</summary>
internal static class ThreeSteps
{
    private static readonly Solver s_solver = Solver.Builder().WithThreads(1).StopAfterIterations(2).Build();

    /// <summary>An order "a" from steps such as "saw" or, with an id, "saw#10". Each takes 10.</summary>
    public static Shop Order(string route, Action<JobBuilder>? describe = null) => Shop.Builder().Job("a", job =>
    {
        foreach (string[] step in route.Split(' ').Select(step => step.Split('#')))
            _ = step is [_, var id] ? job.On(step[0], 10).Id(id) : job.On(step[0], 10);
        describe?.Invoke(job);
    }).Build();

    public static SolveResult Solved(this Shop shop) => s_solver.Solve(shop);

    public static SolveResult Solved(this Replan replan) => replan.Build().Solved();

    /// <summary>Begins a replan as the tool does: from today's shop and a saved result.</summary>
    public static Replan Then(this SolveResult old, Shop today, long now) =>
        Replan.From(today, ResultFile.Parse(ResultFile.ToJson(old)).ChosenPlan(today), now);

    /// <summary>The new plan in a line, such as "saw 0-10 done, paint 10-20 running, pack 20-30".</summary>
    public static string Told(this Replan replan) => replan.Solved().Told();

    public static string Told(this SolveResult result) => string.Join(", ", result.Front[0].Schedule.Operations.Select(work =>
        $"{work.Machine} {work.Start}-{work.End}{(work.Operation.EndedAt is not null ? " done" : work.Operation.StartedAt is not null ? " running" : "")}"));
}
