using System.Diagnostics;

namespace JsspMopso.Orleans;

/// <summary>The client's side of a run. It keeps every schedule that it reports, so no failure in the cluster can take one back.</summary>
/// <param name="coordinator">The run's coordinator.</param>
/// <param name="request">The run, with the time that it has left.</param>
/// <param name="front">An empty front for the run's shop.</param>
/// <param name="ownsRun">Whether only this client knows the run's id. If others do, a run that is gone was deleted, and is not started again.</param>
internal sealed class RunWatcher(ICoordinator coordinator, RunRequest request, SharedFront front, bool ownsRun)
{
    private static readonly TimeSpan s_pollInterval = TimeSpan.FromMilliseconds(100);

    // Long enough for Orleans, with its default probes, to declare a silo dead and move the coordinator.
    private static readonly TimeSpan s_patience = TimeSpan.FromSeconds(45);

    private readonly Stopwatch _watched = Stopwatch.StartNew();
    private readonly List<SolveProgress> _history = [];
    private TimeSpan _endsAt = request.TimeLimit;
    private RunStatus? _status;

    public async Task<SolveResult> WatchAsync(IProgress<SolveProgress>? progress, CancellationToken cancellation)
    {
        while (true)
        {
            if (cancellation.IsCancellationRequested && _watched.Elapsed < _endsAt)
                _endsAt = _watched.Elapsed;

            int gained = 0;
            try
            {
                gained = await PollAsync(cancellation.IsCancellationRequested).WaitAsync(s_patience, CancellationToken.None).ConfigureAwait(false);
            }
            catch (Exception fault) when (Transient.Is(fault))
            {
                if (_watched.Elapsed > _endsAt + s_patience)
                {
                    var cut = cancellation.IsCancellationRequested ? StopReason.Cancelled : StopReason.TimeLimit;
                    return front.Members.Count > 0 ? Conclude(cut) : throw new TimeoutException("The cluster did not answer.", fault);
                }
            }

            if (_status?.Failure is { } failure)
                throw new InvalidOperationException(failure);
            if (gained > 0)
            {
                _history.Add(new SolveProgress(_status!.Elapsed, 0, front.Members));
                progress?.Report(_history[^1]);
            }
            else if (_status?.StopReason is { } reason)
            {
                return Conclude(reason);
            }
            else
            {
                await Task.Delay(s_pollInterval, CancellationToken.None).ConfigureAwait(false);
            }
        }
    }

    /// <returns>How many points were new.</returns>
    private async Task<int> PollAsync(bool cancel)
    {
        var status = await coordinator.Poll(front.Points, cancel).ConfigureAwait(false);
        if (status is not null)
        {
            _status = status;
            return status.Schedules.Count(front.Accept);
        }

        if (!ownsRun)
        {
            _status = front.Members.Count > 0 ? _status! with { StopReason = StopReason.Cancelled } : throw new InvalidInputException("The run was deleted before it had a schedule.");
            return 0;
        }

        // Storage in memory goes with its silo. This client knows enough to start the run again.
        var left = _endsAt - _watched.Elapsed;
        if (await coordinator.Start(request with { TimeLimit = left > TimeSpan.Zero ? left : TimeSpan.Zero }).ConfigureAwait(false) is { } refusal)
            throw new InvalidInputException(refusal);
        await coordinator.Exchange(new IslandReport("client", front.Points, front.Beyond([]), Steps: 0, IsLast: true, Failure: null)).ConfigureAwait(false);
        return 0;
    }

    /// <summary>It chooses from the front as the local solver does.</summary>
    private SolveResult Conclude(StopReason reason)
    {
        var result = Summarize(reason);
        bool choosesByTardiness = request.HasDefaultObjectives || front.Objectives.Contains(Objective.ChangedOperations);
        return choosesByTardiness && front.Objectives.Length > 1 ? result.WithChoice(Preference.LeastTardiness.Choose(result.Front)) : result;
    }

    private SolveResult Summarize(StopReason reason) => new(front.Members, reason, _status?.Elapsed ?? _watched.Elapsed)
    {
        LowerBounds = front.LowerBounds,
        History = [.. _history],
        Iterations = _status?.Iterations ?? 0,
        SearchSteps = _status?.Steps ?? 0,
    };
}
