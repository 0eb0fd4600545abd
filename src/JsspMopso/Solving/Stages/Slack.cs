namespace JsspMopso;

/// <summary>How much time each job has to spare before a deadline, were it alone in the shop. Immutable.</summary>
internal sealed class Slack
{
    // In mean durations. Annealing leaves a job near where its cost begins, as often just after that as before.
    private const double WidestMargin = 0.2;

    private readonly long _meanDuration;
    private readonly long[] _spare;

    public Slack(Shop shop, Func<Job, long?> deadline)
    {
        var bounds = new LowerBounds(shop);
        (_meanDuration, _spare) = (shop.MeanDuration, [.. shop.Jobs.Select(job => Math.Max(0, deadline(job) - bounds.Completion(job) ?? 0))]);
    }

    /// <summary>From 1 for a job with no time to spare, down towards 0.</summary>
    public double TightnessOf(Job job) => 1 / (1 + (double)_spare[job.Index] / _meanDuration);

    /// <summary>How long before its deadline a job's cost should begin, where missing it by a little counts as missing it.</summary>
    public long MarginOf(Job job) => (long)Math.Min(WidestMargin * _meanDuration, _spare[job.Index] / 2);
}
