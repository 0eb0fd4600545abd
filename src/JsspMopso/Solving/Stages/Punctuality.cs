namespace JsspMopso;

/// <summary>The last pass of a run: brings in the late jobs that can be on time at no cost to a point's values.</summary>
/// <remarks>Objectives such as makespan and max-lateness are blind to most jobs, so the search leaves those wherever they fall.</remarks>
internal sealed class Punctuality
{
    /// <summary>The share of a time limit that is kept for it.</summary>
    public const double TimeShare = 0.05;

    // A point is left alone once this many tries in a row have brought no job in.
    private const int Patience = 3, TrialsPerOperation = 20, LeastEffort = 100;

    // For each point, where no clock ends the pass. A large shop would go on gaining a job at a time for long.
    private const int MostRepeatableTries = 12;

    // Against a tick of lateness. Windows do not see the ceilings, so a price must keep them there.
    private const double WeightOfHeldObjective = 100;

    private readonly RunPlan _plan;
    private readonly RunPlan _pass;
    private readonly Func<bool> _timeIsUp;

    public Punctuality(RunPlan plan, Func<bool> timeIsUp)
    {
        (_plan, _timeIsUp) = (plan, timeIsUp);
        _pass = new RunPlan(plan.Shop, new SolverOptions
        {
            Objectives = plan.Objectives.Add(new Lateness(plan.Shop)),
            Constraints = plan.Options.Constraints,
            Seed = plan.Settings.Seed,
            IterationLimit = 0,
            StopAtLowerBound = false,
        });
    }

    /// <summary>It is part of the default search alone, and has nothing to add to an objective that charges for every late job.</summary>
    public static bool IsPartOf(Shop shop, SolverOptions options, Evaluator evaluator) =>
        shop.HasDueDates && options is { UsesOwnSearch: true, EvaluationLimit: null } && !IsChargedFor(shop, evaluator)
        && !evaluator.LaterCanBeBetter;

    /// <summary>Whether some objective is a sum in which each job begins to cost at its due date.</summary>
    public static bool IsChargedFor(Shop shop, Evaluator evaluator) => evaluator.Objectives.OfType<ISumObjective>().Any(sum => shop.Jobs.All(job =>
        job.Due is not { } due || due < job.Release || due >= shop.Horizon
        || (sum.Cost(job, due + 1) > sum.Cost(job, due) && sum.Cost(job, due) == sum.Cost(job, job.Release))));

    /// <summary>For each point, a solution that is no worse in any objective and has no more late jobs.</summary>
    /// <param name="front">The points.</param>
    /// <param name="starts">What says which solutions may be offered.</param>
    public Solution[] Improve(IEnumerable<Solution> front, StartingPoints starts)
    {
        Solution[] points = [.. front];
        var worker = new Worker(_pass, starts, _timeIsUp);
        var particle = new Particle(_pass, 0);

        // The most punctual go first, as one of them is the likeliest to be chosen.
        var waiting = new Queue<(int Point, int Failures)>(Enumerable.Range(0, points.Length).OrderBy(i => Late(points[i])).Select(i => (i, 0)));
        long triesLeft = _plan.Settings.IsRepeatable ? MostRepeatableTries * points.Length : long.MaxValue;
        var engines = new EnginePicker(_pass);
        while (triesLeft-- > 0 && !_timeIsUp() && waiting.TryDequeue(out var next))
        {
            var point = points[next.Point];
            int late = Late(point);
            if (late == 0 || next.Failures == Patience || starts.IsStandingPlan(point))
                continue;

            var aim = AimBelow(point);
            var flight = new Flight(particle, aim, Brief(engines.Pick(aim, particle.Random)), [], Progress: 1) { Polished = point.Schedule };
            worker.Fly(flight);
            var found = _plan.Evaluator.Judge(flight.Result!.Schedule);
            if (Late(found) <= late && starts.MayBeOffered(found))
                points[next.Point] = found;
            waiting.Enqueue((next.Point, Late(points[next.Point]) < late ? 0 : next.Failures + 1));
        }
        return points;
    }

    private Pace Brief(Pace pace)
    {
        double effortForSize = TrialsPerOperation * _plan.Network.OpenCount / GeneralSearch.Engine.StepsPerEffort(_plan.Network);
        return pace with { Effort = Math.Max(LeastEffort, Math.Min(_plan.Settings.Effort, (int)effortForSize)) };
    }

    private static int Late(Solution solution) => solution.Schedule.LateJobs.Count;

    private static Aim AimBelow(Solution point) => new(
        [.. point.Values.Select(value => value + 1), 0],
        [.. point.Values.Select(_ => WeightOfHeldObjective), 1],
        new double[point.Values.Length + 1])
    {
        Ceilings = [.. point.Values, long.MaxValue],
    };

    /// <summary>Mostly a count of the late jobs, with a slope to lead the search towards their due dates.</summary>
    private sealed class Lateness(Shop shop) : ISumObjective
    {
        private readonly long _fine = 20 * shop.MeanDuration;

        public string Name => "lateness";

        public long Cost(Job job, long completion) => completion > job.Due ? _fine + Math.Min(completion - job.Due.Value, _fine) : 0;
    }
}
