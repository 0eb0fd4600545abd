namespace JsspMopso.Comparison;

/// <summary>One shop, what to minimise in it, and for how long.</summary>
internal sealed record Trial(string Shop, double Seconds, params IObjective[] Objectives);

/// <summary>How the scores of a row's shops add up.</summary>
internal enum Tally
{
    MeanPercent,
    Sum,
}

/// <summary>A row of the page: some trials, and the score of a run on a named shop.</summary>
internal sealed record Contest(string Title, Trial[] Trials, Func<string, Measurement, double> Score, Tally Tally = Tally.MeanPercent)
{
    /// <summary>What others have published for the same shops, if anything.</summary>
    public string Published { get; init; } = "";

    /// <summary>The CP-SAT to run beside it. Null where no model here would be fair, or the row only checks the one before it.</summary>
    public Contender? Peer { get; init; } = Contender.Textbook;

    public double Of(Runner runner, Contender contender, Trial trial) => runner.Run(contender, trial).Average(run => Score(trial.Shop, run));

    public string Cell(Runner runner, Contender contender)
    {
        if (contender.IsCpSat && !runner.RunsCpSat)
            return Runner.AsBefore;
        double[] scores = [.. Trials.Select(trial => Of(runner, contender, trial))], found = [.. scores.Where(double.IsFinite)];
        return found.Length == 0 ? "No schedule"
            : Tally == Tally.Sum ? $"{found.Sum():0.#}"
            : $"{found.Average():0.00}%{(found.Length < scores.Length ? $", and no schedule for {scores.Length - found.Length}" : "")}";
    }
}
