using System.Runtime.CompilerServices;
using System.Threading.Channels;

namespace JsspMopso;

/// <summary>Hands a running search's fronts to one reader. The search only leaves each in a slot, so a slow reader skips some.</summary>
internal static class Watcher
{
    public static async IAsyncEnumerable<SolveResult> Watch(Func<RunPlan> begin, [EnumeratorCancellation] CancellationToken cancellation)
    {
        var plan = await Solver.OnItsOwnThread(begin).ConfigureAwait(false);
        var newestOnly = new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropOldest };
        var slot = Channel.CreateBounded<(Solution[] Front, Spending Spent)>(newestOnly);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var search = Solver.OnItsOwnThread(() =>
        {
            try
            {
                void Offer(Solution[] front, Spending spent) => slot.Writer.TryWrite((front, spent));
                return new Stages(plan, progress: null, stop.Token) { OnGain = Offer }.Complete();
            }
            finally
            {
                slot.Writer.Complete();
            }
        });

        try
        {
            ImmutableArray<Solution> shown = [];
            await foreach (var (front, spent) in slot.Reader.ReadAllAsync(CancellationToken.None).ConfigureAwait(false))
            {
                if (search.IsCompleted || front.All(point => shown.Any(old => old.Covers(point))))
                    continue;
                shown = FinalCheck.Front(plan, front.Concat(shown));
                yield return Stages.ResultOf(plan, shown, StopReason.Searching, spent, history: []);
            }
            yield return await search.ConfigureAwait(false);
        }
        finally
        {
            // A reader that leaves early must leave no search running.
            await stop.CancelAsync().ConfigureAwait(false);
            await ((Task)search).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }
}
