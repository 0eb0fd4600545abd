namespace JsspMopso;

/// <summary>How sure each order's date is, from playing a plan many times with other durations. Immutable.</summary>
/// <remarks>
/// In each play every machine and resource keeps its order of work. A step starts as soon as that allows, unless the plan holds
/// it back on purpose. Nobody replans, so where a planner would step in, the truth is better.
/// </remarks>
public sealed class Outlook
{
    private readonly Shop _shop;
    private readonly Tally _tally;

    private Outlook(Shop shop, Tally tally) => (_shop, _tally) = (shop, tally);

    /// <summary>Plays a plan, on every core.</summary>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public static Outlook Of(Schedule plan, Uncertainty uncertainty, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(plan);
        ArgumentNullException.ThrowIfNull(uncertainty);
        using var activity = Telemetry.Start("plays", plan.Shop);
        var tally = new Tally(plan.Shop, uncertainty.Plays);
        var options = new ParallelOptions { CancellationToken = cancellationToken, MaxDegreeOfParallelism = Environment.ProcessorCount };
        Parallel.For(0, uncertainty.Plays, options, () => new Player(plan, uncertainty), Play, localFinally: _ => { });
        return new Outlook(plan.Shop, tally);

        Player Play(int play, ParallelLoopState loop, Player player)
        {
            tally.Add(player.Play(play));
            return player;
        }
    }

    /// <summary>The share of the plays, from 0 to 1, in which a job ends by its due date. Null if it has none.</summary>
    /// <exception cref="ArgumentException">The job belongs to another shop.</exception>
    public double? ChanceOnTime(Job job) => Own(job).Due is null ? null : _tally.ShareOnTime(job);

    /// <summary>The time by which a job ends in nine plays of ten.</summary>
    /// <exception cref="ArgumentException">The job belongs to another shop.</exception>
    public long SafeEnd(Job job) => _tally.NinthDecile(Own(job));

    private Job Own(Job job)
    {
        ArgumentNullException.ThrowIfNull(job);
        _shop.RequireOwn(job.Operations[^1], nameof(job));
        return job;
    }
}
