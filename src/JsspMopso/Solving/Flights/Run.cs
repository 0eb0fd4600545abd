using System.Runtime.ExceptionServices;

namespace JsspMopso;

/// <summary>One stage of a solve: hands flights to the worker threads and lands them, with no barrier between iterations.</summary>
/// <remarks>
/// A repeatable run keeps a fixed number of flights in the air and lands them in the order of their launch. What each flight
/// knows then depends on the seed alone. A run limited only by time lands each flight as it ends.
/// </remarks>
internal sealed class Run
{
    private readonly RunPlan _plan;
    private readonly Func<SwarmState, bool> _hasDoneEnough;
    private readonly CancellationToken _cancellation;
    private readonly StartingPoints _starts;

    // Also the monitor that guards all state of the run.
    private readonly SwarmState _swarm;
    private readonly Queue<Flight> _unclaimed = [];
    private readonly Queue<Flight> _launchOrder = [];
    private readonly HashSet<Flight> _ended = new(ReferenceEqualityComparer.Instance);
    private volatile bool _isOver;
    private StopReason? _stopReason;
    private ExceptionDispatchInfo? _failure;
    private int _roomInTheAir;

    /// <param name="plan">The stage.</param>
    /// <param name="starts">Where its particles begin.</param>
    /// <param name="hasDoneEnough">Is shown the swarm after each flight, by one thread at a time, and may end the stage early.</param>
    /// <param name="cancellation">Ends it early too.</param>
    public Run(RunPlan plan, StartingPoints starts, Func<SwarmState, bool> hasDoneEnough, CancellationToken cancellation)
    {
        (_plan, _starts, _hasDoneEnough, _cancellation) = (plan, starts, hasDoneEnough, cancellation);
        _swarm = new SwarmState(plan, starts);
    }

    private StopReason? Interruption =>
        _cancellation.IsCancellationRequested ? StopReason.Cancelled : _plan.Elapsed >= _plan.SwarmEnd ? StopReason.TimeLimit : null;

    /// <returns>The swarm at the end, and the limit that it reached, if any.</returns>
    public (SwarmState Swarm, StopReason? Reason) Complete()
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
        return (_swarm, _stopReason);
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

    /// <summary>Decides whether to stop, once there is a front to return.</summary>
    private void Review()
    {
        if (_swarm.Archive.Members.Count == 0)
            return;
        _isOver |= _hasDoneEnough(_swarm);
        var finished = _swarm.Finished;
        _stopReason = finished == StopReason.LowerBound ? finished : _stopReason ?? Interruption ?? finished;
        _isOver |= _stopReason is not null;
    }
}
