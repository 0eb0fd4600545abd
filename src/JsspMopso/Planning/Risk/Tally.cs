namespace JsspMopso;

/// <summary>Counts the plays of a plan, in any order and from any thread. It keeps only the latest tenth of each job's ends.</summary>
internal sealed class Tally(Shop shop, int plays)
{
    private readonly Lock _lock = new();
    private readonly int _kept = plays / 10 + 1;
    private readonly int[] _onTime = new int[shop.Jobs.Length];
    private readonly PriorityQueue<long, long>[] _latest = [.. shop.Jobs.Select(_ => new PriorityQueue<long, long>(plays / 10 + 1))];

    /// <param name="completions">By job.</param>
    public void Add(long[] completions)
    {
        lock (_lock)
        {
            foreach (var job in shop.Jobs)
            {
                var (end, latest) = (completions[job.Index], _latest[job.Index]);
                _onTime[job.Index] += end <= job.Due ? 1 : 0;
                if (latest.Count < _kept)
                    latest.Enqueue(end, end);
                else
                    latest.EnqueueDequeue(end, end);
            }
        }
    }

    public double ShareOnTime(Job job) => (double)_onTime[job.Index] / plays;

    public long NinthDecile(Job job) => _latest[job.Index].Peek();
}
