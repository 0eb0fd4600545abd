namespace JsspMopso;

/// <summary>A sum of tardiness that is searched in the place of a greatest lateness. Immutable.</summary>
/// <remarks>
/// A maximum moves with one job, so flights that are judged by it throw away most of what they gain, and let the other jobs
/// drift late. Where nearly every job can be on time, a sum leads to the same schedules far sooner.
/// </remarks>
internal sealed class Steering : ISumObjective
{
    // With more jobs late than this after a first try, the sum no longer tells much of the maximum.
    private const double MostLate = 0.1, ShareOfFirstTry = 0.25;

    private const double LeastShareOfAnnealing = 0.3;

    // A job with no slack is on time by one route alone. Once it has lost that, no small move finds it again.
    private const double WeightWithoutSlack = 10;

    // The rate grows by this for each mean duration of lateness, up to so many of them.
    private const double Steepening = 0.3, Steepest = 30;

    private readonly Shop _shop;
    private readonly long _grace;
    private readonly Slack _slack;

    private Steering(Shop shop, IEnumerable<IObjective> others, long grace) =>
        (_shop, _grace, _slack, Objectives) = (shop, grace, new Slack(shop, job => job.Due + grace), [.. others, this]);

    /// <summary>The objectives to search for, this among them.</summary>
    public ImmutableArray<IObjective> Objectives { get; }

    public string Name => "steering";

    /// <summary>The steering, or null if the general search does little of the work or has a sum to follow already.</summary>
    public static Steering? Of(Shop shop, Evaluator evaluator)
    {
        bool IsLateness(int i) => evaluator.Objectives[i] is IMaxObjective maximum && shop.Jobs.All(job => maximum.Offset(job) == -job.Due);
        int[] all = [.. Enumerable.Range(0, evaluator.Objectives.Length)], maxima = Array.FindAll(all, IsLateness);
        if (maxima.Length == 0 || evaluator.ChangesIndex >= 0 || Punctuality.IsChargedFor(shop, evaluator))
            return null;

        // A sum is where it is strongest, so that pays even where it would do the lesser part of the search for the maximum.
        var portfolio = new Portfolio(Network.Of(shop), evaluator);
        var stakes = evaluator.AllAreMaxima ? portfolio.ForMaxima : portfolio.ForAnyAim;
        if (!stakes.Any(stake => stake is { Engine.Gait: Gait.General, Share: >= LeastShareOfAnnealing }))
            return null;

        // No schedule brings every job in sooner than its due date plus the bound.
        long grace = maxima.Max(i => Math.Max(0, evaluator.LowerBounds[i] ?? 0));
        return new Steering(shop, all.Except(maxima).Select(i => evaluator.Objectives[i]), grace);
    }

    public long Cost(Job job, long completion)
    {
        double late = Math.Max(0, completion - job.Due - _grace + _slack.MarginOf(job) ?? 0);
        double rate = (1 + WeightWithoutSlack * _slack.TightnessOf(job)) * (1 + Steepening * Math.Min(Steepest, late / _shop.MeanDuration));
        return (long)Math.Min(rate * late, (double)TimeRange.MaxTime / _shop.Jobs.Length);
    }

    /// <summary>How much of a run it deserves, given the front so far. None once every job is in, as it then has nothing more to tell.</summary>
    public double ShareOfRun(IEnumerable<Solution> front) => front.Min(solution => LateShare(solution.Schedule)) switch
    {
        0 => 0,
        > MostLate => ShareOfFirstTry,
        _ => 1,
    };

    private double LateShare(Schedule schedule) => _shop.Jobs.Average(job => schedule.Completion(job) > job.Due + _grace ? 1 : 0);
}
