using System.CommandLine;

namespace JsspMopso.Cli;

/// <summary>The options that describe the solver.</summary>
internal sealed class SolverInput
{
    private static readonly double s_longestSeconds = TimeSpan.FromDays(36_500).TotalSeconds;

    private readonly Option<string> _objectives = new("--objectives")
    {
        HelpName = "a,b",
        Description = $"What to minimise: {string.Join(", ", Objective.BuiltIn)}; in a replan also changed-operations. "
            + "By default makespan and any max-lateness; in a replan, changes and weighted tardiness.",
    };

    private readonly Option<double?> _timeLimit = Flag.Number<double>("--time-limit", "SECONDS", "Stops after this long. With no limit given, a run takes at most 10 seconds.");
    private readonly Option<long?> _iterations = Flag.Number<long>("--iterations", "N", "Stops after N iterations. The seed then fixes the result on any number of threads.");
    private readonly Option<long?> _stagnation = Flag.Number<long>("--stagnation", "N", "Stops after N iterations without a new point.");
    private readonly Option<long?> _seed = Flag.Number<long>("--seed", "N", "The seed of the random numbers. By default 1.");
    private readonly Option<int?> _threads = Flag.Number<int>("--threads", "N", "The number of worker threads. By default one for each core.");
    private readonly Option<Algorithm> _algorithm = Flag.Choice<Algorithm>("--algorithm", "The swarm with local search (the default), or the published swarm alone.");
    private readonly Option<string> _startFrom = Flag.File("--start-from", "RESULT.json", "Starts from the schedules of an earlier result. Jobs may have come and gone.");

    public SolverInput(Command command)
    {
        foreach (var option in new Option[] { _objectives, _timeLimit, _iterations, _stagnation, _seed, _threads, _algorithm, _startFrom })
            command.Add(option);
    }

    public IObjective[]? ReadObjectives(ParseResult parsed) =>
        parsed.GetValue(_objectives)?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries).Select(Objective.Named).ToArray();

    public SolverBuilder Read(ParseResult parsed)
    {
        var solver = Solver.Builder().WithAlgorithm(parsed.GetValue(_algorithm));
        if (parsed.GetValue(_timeLimit) is { } seconds)
            solver.StopAfter(TimeSpan.FromSeconds(Math.Clamp(seconds, -s_longestSeconds, s_longestSeconds)));
        if (parsed.GetValue(_iterations) is { } iterations)
            solver.StopAfterIterations(iterations);
        if (parsed.GetValue(_stagnation) is { } stagnation)
            solver.StopAfterStagnation(stagnation);
        if (parsed.GetValue(_seed) is { } seed)
            solver.WithSeed(seed);
        if (parsed.GetValue(_threads) is { } threads)
            solver.WithThreads(threads);
        foreach (var solution in parsed.GetValue(_startFrom) is { } path ? ResultFile.Read(path).Solutions : [])
            solver.StartFrom(solution.Placements);
        return solver;
    }
}
