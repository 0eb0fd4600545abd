using System.Runtime.ExceptionServices;

namespace JsspMopso;

/// <summary>One solve: hands flights to the worker threads and lands them, with no barrier between iterations.</summary>
/// <remarks>
/// A repeatable run keeps a fixed number of flights in the air and lands them in the order of their launch. What each flight
/// knows then depends on the seed alone. A run limited only by time lands each flight as it ends.
/// </remarks>
internal sealed class Run
{
    private static readonly TimeSpan s_reportInterval = TimeSpan.FromSeconds(0.1);

    private readonly RunPlan _plan;
    private readonly IProgress<SolveProgress>? _progress;
    private readonly CancellationToken _cancellation;
    private readonly StartingPoints _starts;

    // Also the monitor that guards all state of the run.
    private readonly SwarmState _swarm;
    private readonly Queue<Flight> _unclaimed = [];
    private readonly Queue<Flight> _launchOrder = [];
    private readonly HashSet<Flight> _ended = new(ReferenceEqualityComparer.Instance);
    private readonly FrontHistory _history = new();
    private volatile bool _isOver;
    private StopReason? _stopReason;
    private ExceptionDispatchInfo? _failure;
    private TimeSpan _nextReport;
    private int _roomInTheAir;

    public Run(RunPlan plan, IProgress<SolveProgress>? progress, CancellationToken cancellation)
    {
        (_plan, _progress, _cancellation) = (plan, progress, cancellation);
        _starts = new StartingPoints(plan);
        _swarm = new SwarmState(plan, _starts);
    }

    private StopReason? Interruption =>
        _cancellation.IsCancellationRequested ? StopReason.Cancelled : _plan.Elapsed >= _plan.Settings.TimeLimit ? StopReason.TimeLimit : null;

    public SolveResult Complete()
    {
        var settings = _plan.Settings;
        int inFlight = Math.Min(settings.SwarmSize, settings.IsRepeatable ? Math.Max(2, settings.SwarmSize / 2) : settings.Threads);
        _roomInTheAir = inFlight;
        Review();
        Launch();

        Thread[] helpers = [.. Enumerable.Range(1, Math.Min(settings.Threads, inFlight) - 1).Select(i => new Thread(Work) { IsBackground = true, Name = $"JsspMopso {i}" })];
        foreach (var helper in helpers)
            helper.Start();
        Work();
        foreach (var helper in helpers)
            helper.Join();
        _failure?.Throw();

        // An interrupted run cannot repeat anyway, so it keeps what the flights out of turn found.
        if (_stopReason is StopReason.Cancelled or StopReason.TimeLimit)
        {
            foreach (var flight in _launchOrder.Where(_ended.Contains))
                _swarm.Land(flight);
        }
        return Conclude();
    }

    private void Work()
    {
        try
        {
            Worker? worker = null;
            for (Flight? flight = null; (flight = Exchange(flight)) is not null;)
                (worker ??= new Worker(_plan, _starts, () => _isOver || Interruption is not null)).Fly(flight);
        }
        catch (Exception failure)
        {
            lock (_swarm)
            {
                _failure ??= ExceptionDispatchInfo.Capture(failure);
                _isOver = true;
                Monitor.PulseAll(_swarm);
            }
        }
    }

    /// <summary>Takes in a worker's finished flight and gives it another, or null when the run is over.</summary>
    private Flight? Exchange(Flight? finished)
    {
        lock (_swarm)
        {
            if (finished is not null && _failure is null)
                Receive(finished);
            while (!_isOver && _unclaimed.Count == 0)
                Monitor.Wait(_swarm);
            return _isOver ? null : _unclaimed.Dequeue();
        }
    }

    private void Receive(Flight finished)
    {
        if (_plan.Settings.IsRepeatable)
        {
            _ended.Add(finished);
            while (!_isOver && _launchOrder.TryPeek(out var oldest) && _ended.Remove(oldest))
                Land(_launchOrder.Dequeue());
        }
        else
        {
            Land(finished);
        }
        Monitor.PulseAll(_swarm);
    }

    private void Land(Flight flight)
    {
        _swarm.Land(flight);
        _roomInTheAir++;
        Review();
        Launch();
    }

    private void Launch()
    {
        for (; !_isOver && _roomInTheAir > 0 && _swarm.Launch() is { } flight; _roomInTheAir--)
        {
            _unclaimed.Enqueue(flight);
            if (_plan.Settings.IsRepeatable)
                _launchOrder.Enqueue(flight);
        }
    }

    /// <summary>Reports progress and decides whether to stop, once there is a front to return.</summary>
    private void Review()
    {
        if (_swarm.Archive.Members.Count == 0)
            return;
        _history.Note(_swarm, Snapshot);
        if (_progress is not null && _plan.Elapsed >= _nextReport)
        {
            _progress.Report(Snapshot());
            _nextReport = _plan.Elapsed + s_reportInterval;
        }

        var finished = _swarm.Finished;
        _stopReason = finished == StopReason.LowerBound ? finished : _stopReason ?? Interruption ?? finished;
        _isOver = _stopReason is not null;
    }

    private SolveProgress Snapshot() => new(_plan.Elapsed, _swarm.Iterations, _swarm.Kept);

    private SolveResult Conclude()
    {
        // Of equal points the first is kept, which in a replan must be the old plan itself.
        var front = FinalCheck.Front(_plan, _swarm.Archive, _plan.Shop.Previous is null ? _swarm.Kept.Concat(_starts.Given) : _starts.Given.Concat(_swarm.Kept));
        var last = new SolveProgress(_plan.Elapsed, _swarm.Iterations, front);
        _progress?.Report(last);
        return new SolveResult(front, _stopReason!.Value, last.Elapsed)
        {
            Choice = _plan.Options.Preference?.Choose(front),
            LowerBounds = _plan.LowerBounds,
            History = _history.EndWith(last),
            Iterations = _swarm.Iterations,
            SearchSteps = _swarm.Steps,
            Settings = _plan.Settings,
        };
    }
}
