namespace JsspMopso;

internal static class Sweeps
{
    // A sweep keeps a time for each operation and job, so beyond these windows do better.
    private const int MostOperations = 2500, MostJobs = 128;

    // A sweep's lanes hold no hard times, so only by luck does it keep one that binds.
    private const double BlindToLimits = 0.005;

    public static Engine Engine { get; } = new("sweeps", Gait.Sweeps)
    {
        CanSearch = problem => problem is { IsAtMaxima: false, Network: { MovesByJob: false, OpenCount: <= MostOperations } network }
            && problem.Evaluator is { AllAreMaxima: false, RiseEvenly: true }
            && (!problem.Evaluator.HasSums || network.Jobs.Length <= MostJobs),
        Merit = problem => Problem.Odds(Math.Min(1, 4 * problem.Size + 1) * Sight(problem.Makeup))
            * (problem.Network.Limits.HaveTimes ? BlindToLimits : 1),
        StepsPerSecond = network => network.IsPlain ? 8e6 : 4e6,
        StepsPerEffort = _ => Thermostat.TrialsPerEffort,
        Create = (timetable, evaluator) => timetable.Network.IsPlain
            ? new SweepAnnealing<NoGaps>(timetable, evaluator, _ => default)
            : new SweepAnnealing<Gaps>(timetable, evaluator, tails => new Gaps(timetable, tails)),
    };

    /// <summary>From 0 to 1: how much of what matters a sweep sees and can change. </summary>
    /// <remarks>It has one clock and fixed lags, and reorders one machine at a time, which in a line is not enough.</remarks>
    private static double Sight(Makeup makeup) =>
        makeup.OutOfLine * (1 - makeup.UnequalHours) * (1 - makeup.Mates) * (1 - makeup.Seated) * (1 - makeup.Overlaps);
}
