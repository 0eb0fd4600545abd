namespace JsspMopso.Comparison;

/// <summary>One shop, what to minimise in it, and for how long.</summary>
internal sealed record Trial(string Shop, double Seconds, params IObjective[] Objectives);

/// <summary>A row of the page: some trials, a score for a run, and how scores add up.</summary>
/// <param name="Title">The row's name.</param>
/// <param name="Trials">The trials.</param>
/// <param name="Score">A run's score, given the shop's name.</param>
/// <param name="Total">Whether the row is the scores' sum, which should be high, rather than their mean in percent, which should be low.</param>
/// <param name="Target">The least sum or the greatest mean that is aimed for.</param>
internal sealed record Contest(string Title, Trial[] Trials, Func<string, Measurement, double> Score, bool Total, double Target)
{
    public double Of(Runner runner, Contender contender, Trial trial) => runner.Run(contender, trial).Average(run => Score(trial.Shop, run));

    public double Of(Runner runner, Contender contender) => Trials.Sum(trial => Of(runner, contender, trial)) / (Total ? 1 : Trials.Length);

    /// <summary>CP-SAT with whichever number of workers does better in this row.</summary>
    public Contender BetterCpSat(Runner runner) => Contender.CpSat.MinBy(contender => (Total ? -1 : 1) * Of(runner, contender))!;

    public bool IsMetBy(double score) => Total ? score >= Target : score <= Target;

    public string Format(double score) => double.IsInfinity(score) ? "no schedule" : Total ? $"{score:0.#}" : $"{score:0.00}%";
}
