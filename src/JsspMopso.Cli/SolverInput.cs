using System.CommandLine;

namespace JsspMopso.Cli;

/// <summary>The options that describe the solver's goals and limits.</summary>
internal sealed class SolverInput
{
    private static readonly double s_longestSeconds = TimeSpan.FromDays(36_500).TotalSeconds;

    private readonly Option<string> _objectives = new("--objectives")
    {
        HelpName = "a,b",
        Description = $"What to minimise: {string.Join(", ", Objective.BuiltIn)}; in a replan also changed-operations. "
            + "By default makespan, any max-lateness, and with dates or weights the weighted tardiness; "
            + "in a replan, changes and weighted tardiness.",
    };

    private readonly Option<double?> _timeLimit = Flag.Number<double>("--time-limit", "SECONDS", "Stops after this long. With no limit given, a run takes at most 10 seconds.");
    private readonly Option<long?> _iterations = Flag.Number<long>("--iterations", "N", "Stops after N iterations. The seed then fixes the result on any number of threads.");
    private readonly Option<long?> _stagnation = Flag.Number<long>("--stagnation", "N", "Stops after N iterations without a new point.");
    private readonly Option<long?> _evaluations = Flag.Number<long>("--evaluations", "N", "Stops after N decodings and steps of local search.");
    private readonly Option<int?> _threads = Flag.Number<int>("--threads", "N", "The number of worker threads. By default one for each core.");

    public SolverInput(Command command)
    {
        foreach (var option in new Option[] { _objectives, _timeLimit, _iterations, _stagnation, _evaluations, _threads })
            command.Add(option);
    }

    public IObjective[]? ReadObjectives(ParseResult parsed) =>
        parsed.GetValue(_objectives)?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries).Select(Objective.Named).ToArray();

    public SolverBuilder Read(ParseResult parsed)
    {
        var solver = Solver.Builder();
        if (parsed.GetValue(_timeLimit) is { } seconds)
            solver.StopAfter(TimeSpan.FromSeconds(Math.Clamp(seconds, -s_longestSeconds, s_longestSeconds)));
        if (parsed.GetValue(_iterations) is { } iterations)
            solver.StopAfterIterations(iterations);
        if (parsed.GetValue(_stagnation) is { } stagnation)
            solver.StopAfterStagnation(stagnation);
        if (parsed.GetValue(_evaluations) is { } evaluations)
            solver.StopAfterEvaluations(evaluations);
        if (parsed.GetValue(_threads) is { } threads)
            solver.WithThreads(threads);
        return solver;
    }
}
