using Orleans.Runtime.Placement;

namespace JsspMopso.Orleans;

/// <remarks>
/// Clients are shown only what has been saved. What is lost between saves the islands send again, as each exchange tells
/// them which points the coordinator has. Any call brings a lost coordinator back on another silo.
/// </remarks>
[GrainType("jssp-coordinator")]
internal sealed class Coordinator(
    [PersistentState("run", HostingExtensions.StorageName)] IPersistentState<SavedRun> run,
    [PersistentState("front", HostingExtensions.StorageName)] IPersistentState<SavedFront> saved,
    IslandOptions options,
    IClusterMembershipService membership,
    TimeProvider time) : Grain, ICoordinator
{
    public static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(250);

    // An island that is silent for this long has lost its share, and is not waited for at the end.
    private static readonly TimeSpan s_silence = TimeSpan.FromSeconds(3);

    private readonly SortedDictionary<string, DateTimeOffset> _lastHeard = new(StringComparer.Ordinal);
    private SharedFront? _front;
    private Solution[] _published = [];
    private DateTimeOffset _resumedAt;
    private bool _isDirty;
    private IGrainTimer? _timer;

    private DateTimeOffset Now => time.GetUtcNow();

    private DateTimeOffset Deadline => run.State.StartedAt + run.State.Request!.TimeLimit;

    private SavedFront State => saved.State;

    public override Task OnActivateAsync(CancellationToken cancellationToken)
    {
        if (run.State.Request is not { } request)
            return Task.CompletedTask;

        _front = SharedFront.OnSilo(request, options);
        foreach (var schedule in State.Schedules)
            _front.Accept(schedule);
        (_published, _resumedAt) = ([.. _front.Members], Now);
        KeepGoing();
        return Task.CompletedTask;
    }

    public async Task<string?> Start(RunRequest request)
    {
        if (_front is not null)
            return null;
        SharedFront front;
        try
        {
            front = SharedFront.OnSilo(request, options);
        }
        catch (InvalidInputException refusal)
        {
            return refusal.Message;
        }

        run.State = new SavedRun { Request = request, StartedAt = Now };
        await run.WriteStateAsync();

        // However soon the run ends, it has a schedule.
        _front = front;
        var first = front.Shop.Jobs.IsEmpty ? Schedule.From(front.Shop, []) : Dispatcher.Dispatch(front.Shop, DispatchRule.MostWorkRemaining);
        _isDirty = front.Add(new Solution(first, front.Objectives).Under(front.Constraints));
        KeepGoing();
        return null;
    }

    public Task<RunRequest?> Describe() => Task.FromResult(_front is null ? null : run.State.Request! with { TimeLimit = Deadline - Now });

    public Task<IslandOrders> Exchange(IslandReport report)
    {
        if (_front is null || State.HasEnded)
            return Task.FromResult(new IslandOrders(report.Points, [], 0, 1, Stop: true));

        foreach (var schedule in report.Schedules)
            _isDirty |= _front.Accept(schedule);
        State.Steps += report.Steps;
        State.Iterations += report.Iterations;
        State.Failure ??= report.Failure;
        _lastHeard[report.Island] = Now;
        int share = _lastHeard.Keys.ToList().IndexOf(report.Island), shares = _lastHeard.Count;
        if (report.IsLast)
            _lastHeard.Remove(report.Island);

        StopIfDue();
        if (State.StoppedAt is not null && _lastHeard.Count == 0)
            _timer?.Change(TimeSpan.Zero, Interval);
        return Task.FromResult(new IslandOrders(_front.Points, report.IsLast ? [] : _front.Beyond(report.Points), share, shares, Stop: State.StoppedAt is not null));
    }

    public Task<RunStatus?> Poll(long[][] points, bool cancel)
    {
        if (_front is null)
            return Task.FromResult<RunStatus?>(null);
        if (cancel)
            Stop(StopReason.Cancelled);

        var elapsed = (State.StoppedAt ?? Now) - run.State.StartedAt;
        var reason = State.HasEnded && !_isDirty ? State.StopReason : (StopReason?)null;
        var status = new RunStatus(_front.Beyond(_published, points), elapsed, State.Steps, _lastHeard.Count, reason, State.Failure);
        return Task.FromResult<RunStatus?>(status with { Iterations = State.Iterations });
    }

    public async Task Delete()
    {
        _timer?.Dispose();
        _front = null;
        await run.ClearStateAsync();
        await saved.ClearStateAsync();
        DeactivateOnIdle();
    }

    private void KeepGoing()
    {
        if (!State.HasEnded)
            _timer = this.RegisterGrainTimer(Tick, new GrainTimerCreationOptions(TimeSpan.Zero, Interval) { KeepAlive = true });
    }

    private async Task Tick()
    {
        foreach (string island in _lastHeard.Where(heard => Now - heard.Value > s_silence).Select(heard => heard.Key).ToList())
            _lastHeard.Remove(island);

        StopIfDue();
        if (State.StoppedAt is null)
            EnlistSilos();
        else if (_lastHeard.Count == 0 && Now - _resumedAt > s_silence)
            State.HasEnded = _isDirty = true;

        if (!_isDirty)
            return;
        Solution[] members = [.. _front!.Members];
        State.Schedules = [.. members.Select(SharedFront.Pack)];
        await saved.WriteStateAsync();
        (_published, _isDirty) = (members, false);
        if (State.HasEnded)
            _timer!.Dispose();
    }

    private void StopIfDue()
    {
        if (_front!.MeetsLowerBounds)
            Stop(StopReason.LowerBound);
        else if (State.Failure is not null)
            Stop(StopReason.Cancelled);
        else if (Now >= Deadline)
            Stop(StopReason.TimeLimit);
    }

    private void Stop(StopReason reason)
    {
        if (State.StoppedAt is null)
            (State.StoppedAt, State.StopReason, _isDirty) = (Now < Deadline ? Now : Deadline, reason, true);
    }

    private void EnlistSilos()
    {
        foreach (var silo in membership.CurrentSnapshot.Members.Values.Where(member => member.Status == SiloStatus.Active).Select(member => member.SiloAddress))
        {
            if (_lastHeard.ContainsKey(silo.ToParsableString()))
                continue;
            RequestContext.Set(IPlacementDirector.PlacementHintKey, silo);
            GrainFactory.GetGrain<IIsland>(Island.NewKey(this.GetPrimaryKeyString())).Enlist(this.GetPrimaryKeyString(), silo).Ignore();
            RequestContext.Remove(IPlacementDirector.PlacementHintKey);
        }
    }
}
