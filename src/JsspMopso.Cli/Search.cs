using System.CommandLine;

namespace JsspMopso.Cli;

/// <summary>A solver as the options describe it.</summary>
internal sealed record SearchSetup(Solver Solver, IObjective[] Objectives, Preference? Preference);

/// <summary>What the commands that search share: the solver's options, the run, and all that is printed and written of it.</summary>
internal sealed class Search(Command command, Terminal terminal, CancellationToken interrupted)
{
    private readonly SolverInput _solver = new(command);
    private readonly Option<long?> _seed = Flag.Number<long>("--seed", "N", "The seed of the random numbers. By default 1.").In(command);

    private readonly Option<Algorithm> _algorithm =
        Flag.Choice<Algorithm>("--algorithm", "The swarm with local search (the default), the published swarm alone, or NSGA-II.").In(command);

    private readonly Option<string> _startFrom =
        Flag.File("--start-from", "RESULT.json", "Starts from the schedules of an earlier result. Jobs may have come and gone.").In(command);

    private readonly Option<string> _justInTime =
        Flag.File("--just-in-time", "BUFFER", "Puts the chosen plan's work off, to end this long before the due dates, as 1d.").In(command);

    private readonly PreferenceInput _preference = new(command);
    private readonly Outputs _outputs = new(command);

    /// <summary>Says last of all, where it cannot be missed, what an infeasible result breaks.</summary>
    /// <returns>The exit code.</returns>
    public static int Conclude(SolveResult result, Terminal terminal)
    {
        foreach (string line in RunSummary.Breaches(result))
            terminal.Tell(line);
        return result.IsFeasible ? ExitCode.Success : ExitCode.Infeasible;
    }

    public bool NeedsWeights(ParseResult parsed, bool byDefault) => _solver.ReadObjectives(parsed)?.Contains(Objective.TotalWeightedTardiness) ?? byDefault;

    public bool WritesFiles(ParseResult parsed) => _outputs.AnyNamed(parsed);

    public bool PutsOff(ParseResult parsed) => parsed.GetValue(_justInTime) is not null;

    /// <summary>Refuses whatever is wrong with the options or the files to write, and gives the run, which returns the exit code.</summary>
    public Func<int> Prepare(ParseResult parsed, InputShop input, params IEnumerable<string> otherOutputs)
    {
        var (shop, setup) = (input.Shop, Read(parsed, input, Objective.DefaultsFor(input.Shop), otherOutputs));
        return () =>
        {
            Introduce(input);
            var units = setup.Objectives.Select(objective => Objective.UnitOf(objective, shop));
            var result = LiveProgress.Show(terminal, [.. units], progress => setup.Solver.Solve(shop, progress, interrupted));

            // Nobody asked for this choice, so it must not narrow the search as a stated one does.
            bool countsLateJobs = result.Choice is null && shop.HasDueDates && result.Front.Length > 1;
            if (countsLateJobs)
                result = result.WithChoice(Preference.FewestLateJobs.Choose(result.Front));
            int left = FrontTable.Write(result, setup.Preference, terminal.Output, isBrief: _solver.ReadObjectives(parsed) is null);
            if (left > 0)
                terminal.Tell($"The front has {left} more schedules. --output and --report hold them all.");
            var changes = shop.PreviousPlan.IsEmpty ? [] : RunSummary.Changes(result);
            foreach (string line in RunSummary.Lines(result, setup.Preference, countsLateJobs).Concat(changes))
                terminal.Tell(line);
            return Deliver(parsed, result, input);
        };
    }

    /// <summary>Refuses whatever is wrong with the options or the files to write.</summary>
    public SearchSetup Read(ParseResult parsed, InputShop input, IEnumerable<IObjective> byDefault,
        params IEnumerable<string> otherOutputs)
    {
        var named = _solver.ReadObjectives(parsed);
        IObjective[] objectives = named ?? [.. byDefault];
        var preference = _preference.Read(parsed, input.Shop, objectives);
        var builder = _solver.Read(parsed).WithAlgorithm(parsed.GetValue(_algorithm));
        if (named is not null || !objectives.SequenceEqual(Objective.DefaultsFor(input.Shop)))
            builder.Minimize(objectives);
        if (parsed.GetValue(_seed) is { } seed)
            builder.WithSeed(seed);
        foreach (var solution in parsed.GetValue(_startFrom) is { } path ? ResultFile.Read(path).Solutions : [])
            builder.StartFrom(solution.Placements);
        var solver = (preference is null ? builder : builder.Prefer(preference)).Build();
        if (Buffer(parsed, input.Shop) < 0)
            throw new InvalidInputException("--just-in-time takes a buffer of 0 or more.");
        _outputs.Require(parsed, input, otherOutputs);
        return new SearchSetup(solver, objectives, preference);
    }

    public void Introduce(InputShop input)
    {
        var summary = input.Summary;
        foreach (string line in summary.Brief.Concat(summary.Warnings.Select(warning => $"warning: {warning}")))
            terminal.Tell(line);
    }

    /// <summary>Writes the files.</summary>
    /// <returns>The exit code.</returns>
    public int Deliver(ParseResult parsed, SolveResult result, InputShop input)
    {
        if (Buffer(parsed, result.Shop) is { } ticks)
            result = PutOff(result, ticks);
        _outputs.Write(parsed, result, input.Summary, terminal);
        return Conclude(result, terminal);
    }

    private long? Buffer(ParseResult parsed, Shop shop) =>
        parsed.GetValue(_justInTime) is { } text ? Flag.Duration("--just-in-time", text, shop) : null;

    private SolveResult PutOff(SolveResult result, long buffer)
    {
        var later = result.JustInTime(buffer);
        long Ticks(SolveResult each) => each.Shop.Jobs.Sum(job => Math.Max(0, job.Due - each.Chosen.Schedule.Completion(job) ?? 0));
        string Earliness(SolveResult each) => FormattableString.Invariant($"{each.Shop.Unit.FromTicks(Ticks(each))} {each.Shop.Unit.Name}").Trim();
        terminal.Tell($"Just in time: the chosen plan's total earliness falls from {Earliness(result)} to {Earliness(later)}. The files hold that plan alone.");
        return later;
    }
}
