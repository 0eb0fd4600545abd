using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>Dispatches by latest start plus lost time, and so knows of calendars, setups and slow machines. Not thread-safe.</summary>
/// <remarks>Lost time is the setup, and what a machine is slower than the operation's quickest.</remarks>
internal sealed class SlackDispatcher(Shop shop)
{
    // In a longer queue, only the most urgent this many are weighed.
    private const int Candidates = 32;

    private readonly ScheduleDraft _draft = new(shop);
    private readonly long[] _latestStarts = new long[shop.Operations.Length];
    private readonly PriorityQueue<int, long> _arrivals = new();
    private readonly PriorityQueue<int, long> _decisions = new();
    private readonly PriorityQueue<MachineOption, double>[] _queues = [.. shop.Machines.Select(_ => new PriorityQueue<MachineOption, double>())];
    private readonly List<(MachineOption Option, double Urgency)> _weighed = [];
    private readonly bool[] _deciding = new bool[shop.Machines.Length];
    private double _thrift;

    /// <param name="deadlines">By job, when it should be complete.</param>
    /// <param name="thrift">How many ticks of urgency a tick of lost time outweighs.</param>
    /// <returns>The schedule, until the next call.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ScheduleView Dispatch(ReadOnlySpan<long> deadlines, double thrift)
    {
        _thrift = thrift;
        _draft.Clear();
        _decisions.Clear();
        Array.Clear(_deciding);
        Array.ForEach(_queues, queue => queue.Clear());
        foreach (var job in shop.Jobs)
        {
            CountBack(job, deadlines[job.Index]);
            SendOn(job);
        }

        while (!_draft.IsComplete)
        {
            long decisionTime = _decisions.TryPeek(out _, out long next) ? next : long.MaxValue;
            if (_arrivals.TryPeek(out _, out long arrivalTime) && arrivalTime <= decisionTime)
                Arrive(shop.Operations[_arrivals.Dequeue()], arrivalTime);
            else
                Decide(shop.Machines[_decisions.Dequeue()], decisionTime);
        }
        return _draft.View;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CountBack(Job job, long deadline)
    {
        for (var operation = job.Operations[^1]; operation is not null; operation = operation.Previous)
        {
            _latestStarts[operation.Index] = operation.LatestStart(deadline);
            deadline = _latestStarts[operation.Index] - (operation.Previous?.WaitAfter ?? 0);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SendOn(Job job)
    {
        if (_draft.PassInstantSteps(job) is { } operation)
            _arrivals.Enqueue(operation.Index, _draft.JobReady(job.Index));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Arrive(Operation operation, long time)
    {
        foreach (var option in operation.Options)
        {
            if (!IsWorthOffering(option, operation.Quickest))
                continue;
            double urgency = _latestStarts[operation.Index] + _thrift * (option.Duration - operation.ShortestDuration);
            _queues[option.MachineIndex].Enqueue(option, urgency);
            if (!_deciding[option.MachineIndex])
                PlanDecision(option.Machine, time);
        }
    }

    /// <summary>An idle machine takes whatever it is offered, so a far slower one is asked only if it would still end the work sooner.</summary>
    private bool IsWorthOffering(MachineOption option, MachineOption quickest) =>
        option.Duration - quickest.Duration <= Math.Max(quickest.Duration, shop.MeanDuration)
        || _draft.EarliestEnd(option) < _draft.EarliestEnd(quickest);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void PlanDecision(Machine machine, long time)
    {
        time = Math.Max(time, _draft.MachineFree(machine));
        _decisions.Enqueue(machine.Index, machine.Calendar?.NextWorkingTime(time) ?? time);
        _deciding[machine.Index] = true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Decide(Machine machine, long time)
    {
        _deciding[machine.Index] = false;
        if (Choose(_queues[machine.Index]) is not { } chosen)
            return;
        _draft.Place(chosen);
        SendOn(chosen.Operation.Job);
        PlanDecision(machine, time);
    }

    /// <summary>Goes down the queue for as long as an operation that loses no time could still be the best.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private MachineOption? Choose(PriorityQueue<MachineOption, double> queue)
    {
        (MachineOption? Option, double Key) best = (null, double.MaxValue);
        _weighed.Clear();
        while (_weighed.Count < Candidates && queue.TryPeek(out var option, out double urgency) && urgency < best.Key)
        {
            if (_draft.IsPlaced(queue.Dequeue()))
                continue;
            _weighed.Add((option, urgency));
            double key = urgency + _thrift * _draft.LostTime(option);
            best = key < best.Key ? (option, key) : best;
        }
        foreach (var (option, urgency) in _weighed)
        {
            if (option != best.Option)
                queue.Enqueue(option, urgency);
        }
        return best.Option;
    }
}
