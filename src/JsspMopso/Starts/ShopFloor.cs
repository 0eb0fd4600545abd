using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace JsspMopso;

/// <summary>Plays a shop forward in time: work arrives at its machines, and each that falls free takes some. Not thread-safe.</summary>
internal abstract class ShopFloor(Shop shop)
{
    // Each time that a job runs a step of a group, all its others that are on offer queue again. So only this many are on offer at once.
    private const int MostOnOffer = 32;

    private readonly Queue<Operation>?[] _inReserve = new Queue<Operation>?[shop.HasGroups ? shop.Jobs.Length : 0];
    private readonly int[] _onOffer = new int[shop.HasGroups ? shop.Jobs.Length : 0];
    private readonly PriorityQueue<Operation, long> _arrivals = new();
    private readonly PriorityQueue<(MachineOption Option, double Priority), long> _returns = new();
    private readonly PriorityQueue<Machine, long> _decisions = new();
    private readonly PriorityQueue<MachineOption, double>[] _queues = [.. shop.Machines.Select(_ => new PriorityQueue<MachineOption, double>())];
    private readonly bool[] _deciding = new bool[shop.Machines.Length];
    private readonly List<Operation> _opened = [];

    /// <inheritdoc cref="Finisher.IgnoresWaits"/>
    public bool IgnoresWaits { get => Draft.Finisher.IgnoresWaits; set => Draft.Finisher.IgnoresWaits = value; }

    protected Shop Shop => shop;

    protected ScheduleDraft Draft { get; } = new(shop);

    /// <summary>An option's place in its machine's queue, lower first; or null if that machine is not to be asked.</summary>
    protected abstract double? Priority(MachineOption option);

    /// <summary>Takes from a queue whose first entry is not placed, and says on which machine that operation is to run.</summary>
    protected abstract (MachineOption Option, double Priority) Take(PriorityQueue<MachineOption, double> queue, long time);

    /// <returns>The schedule, until the next call.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected ScheduleView Run()
    {
        Reset();
        while (!Draft.IsComplete)
        {
            long decisionTime = _decisions.TryPeek(out _, out long next) ? next : long.MaxValue;
            long returnTime = _returns.TryPeek(out _, out next) ? next : long.MaxValue;
            if (_arrivals.TryPeek(out _, out long arrivalTime) && arrivalTime <= Math.Min(decisionTime, returnTime))
                Arrive(_arrivals.Dequeue(), arrivalTime);
            else if (returnTime <= decisionTime)
                Join(_returns.Dequeue(), returnTime);
            else
                Decide(_decisions.Dequeue(), decisionTime);
        }
        return WarmStart.Mended(Draft);
    }

    private void Reset()
    {
        Draft.Clear();
        _decisions.Clear();
        _returns.Clear();
        Array.Clear(_deciding);
        Array.Clear(_onOffer);
        Array.ForEach(_queues, queue => queue.Clear());
        foreach (var job in shop.Jobs)
        {
            int first = _opened.Count;
            Draft.AddOpen(job, _opened);
            Stagger(first);
        }
        SendOn();
    }

    /// <summary>Places the opened steps that can take no time, and sends the rest toward their machines.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SendOn()
    {
        for (_opened.Reverse(); _opened is [.., var operation];)
        {
            _opened.RemoveAt(_opened.Count - 1);
            if (operation.ShortestDuration == 0)
                Place(operation.Quickest);
            else if (operation.GroupMates.Length <= MostOnOffer || TakesItsTurn(operation))
                _arrivals.Enqueue(operation, Draft.JobReady(operation));
        }
    }

    /// <summary>Whether a step of a large group is offered now. If not, it is put in reserve.</summary>
    private bool TakesItsTurn(Operation operation)
    {
        int job = operation.Job.Index;
        if (_onOffer[job] == MostOnOffer)
        {
            (_inReserve[job] ??= []).Enqueue(operation);
            return false;
        }
        _onOffer[job]++;
        return true;
    }

    /// <summary>Each job begins at another step of a large group, or all would crowd the same few machines.</summary>
    private void Stagger(int firstOpened)
    {
        var opened = CollectionsMarshal.AsSpan(_opened)[firstOpened..];
        if (opened.Length <= MostOnOffer)
            return;
        int shift = (int)((long)opened[0].Job.Index * opened.Length / shop.Jobs.Length);
        opened[..shift].Reverse();
        opened[shift..].Reverse();
        opened.Reverse();
    }

    private void Place(MachineOption option)
    {
        Draft.Place(option);
        int first = _opened.Count;
        Draft.AddOpenedBy(option.Operation, _opened);
        Stagger(first);
        if (option.Operation is not { GroupMates.Length: > MostOnOffer, ShortestDuration: > 0 })
            return;
        _onOffer[option.JobIndex]--;
        if (_inReserve[option.JobIndex]?.TryDequeue(out var next) == true)
            _opened.Add(next);
    }

    /// <summary>Takes along the most urgent work that fits. The longest goes in first, as it sets the load's length.</summary>
    private void FillOven(MachineOption first, long time)
    {
        var (load, shape) = (new List<MachineOption> { first }, LoadShape.Of(first));
        foreach (var (option, _) in _queues[first.MachineIndex].UnorderedItems.OrderBy(entry => entry.Priority))
        {
            bool isThere = !Draft.IsPlaced(option) && Draft.JobReady(option.Operation) <= time && !load.Exists(other => other.JobIndex == option.JobIndex);
            if (isThere && option.IsInOven && shape.With(option, first) is { } grown)
                (load, shape) = ([.. load, option], grown);
        }
        foreach (var option in load.OrderByDescending(option => (option.Duration, !option.Pausable)))
            Place(option);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Arrive(Operation operation, long time)
    {
        foreach (var option in operation.Options)
        {
            if (Priority(option) is { } priority)
                Join((option, priority), time);
        }
    }

    private void Join((MachineOption Option, double Priority) entry, long time)
    {
        _queues[entry.Option.MachineIndex].Enqueue(entry.Option, entry.Priority);
        if (!_deciding[entry.Option.MachineIndex])
            PlanDecision(entry.Option.Machine, time);
    }

    private void PlanDecision(Machine machine, long time)
    {
        time = Math.Max(time, Draft.MachineFree(machine));
        _decisions.Enqueue(machine, machine.Calendar?.NextWorkingTime(time) ?? time);
        _deciding[machine.Index] = true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Decide(Machine machine, long time)
    {
        var queue = _queues[machine.Index];
        while (queue.TryPeek(out var first, out _) && Draft.IsPlaced(first))
            queue.Dequeue();
        _deciding[machine.Index] = false;
        if (queue.Count == 0)
            return;

        if (Draft.MachineFree(machine) <= time)
        {
            // A job that has meanwhile gone to another step of its group comes back when that is done.
            var taken = Take(queue, time);
            if (Draft.JobReady(taken.Option.JobIndex) is var back && back > time)
                _returns.Enqueue(taken, back);
            else if (taken.Option.IsInOven)
                FillOven(taken.Option, time);
            else
                Place(taken.Option);
            SendOn();
        }
        PlanDecision(machine, time);
    }
}
