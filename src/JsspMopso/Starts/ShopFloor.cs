namespace JsspMopso;

/// <summary>Plays a shop forward in time, each free machine taking the most urgent work that has arrived.</summary>
/// <param name="draft">A clear draft, which is filled.</param>
/// <param name="priorities">By operation: lower is more urgent.</param>
/// <param name="weighSlack">Whether the priorities are latest starts, to be turned into apparent tardiness costs.</param>
internal sealed class ShopFloor(ScheduleDraft draft, double[] priorities, bool weighSlack)
{
    // The cost changes with time, so it is worked out afresh; in a longer queue only about the most urgent this many are looked at.
    private const int CostedCandidates = 256;
    private const double LookAhead = 3;

    private readonly PriorityQueue<Operation, long> _arrivals = new();
    private readonly PriorityQueue<Machine, long> _decisions = new();
    private readonly PriorityQueue<MachineOption, double>[] _queues = [.. draft.Shop.Machines.Select(_ => new PriorityQueue<MachineOption, double>())];
    private readonly bool[] _deciding = new bool[draft.Shop.Machines.Length];
    private readonly double _slackScale = LookAhead * Math.Max(1, draft.Shop.Operations.Average(operation => (double)operation.ShortestDuration));

    public void Run()
    {
        foreach (var job in draft.Shop.Jobs)
            SendOn(job);

        while (!draft.IsComplete)
        {
            long decisionTime = _decisions.TryPeek(out _, out long next) ? next : long.MaxValue;
            if (_arrivals.TryPeek(out _, out long arrivalTime) && arrivalTime <= decisionTime)
                Arrive(_arrivals.Dequeue(), arrivalTime);
            else
                Decide(_decisions.Dequeue(), decisionTime);
        }
    }

    private void SendOn(Job job)
    {
        if (draft.PassInstantSteps(job) is { } operation)
            _arrivals.Enqueue(operation, draft.JobReady(job.Index));
    }

    private void Arrive(Operation operation, long time)
    {
        foreach (var option in operation.Options)
        {
            _queues[option.Machine.Index].Enqueue(option, priorities[operation.Index]);
            if (!_deciding[option.Machine.Index])
                PlanDecision(option.Machine, time);
        }
    }

    private void PlanDecision(Machine machine, long time)
    {
        time = Math.Max(time, draft.MachineFree(machine));
        _decisions.Enqueue(machine, machine.Calendar?.NextWorkingTime(time) ?? time);
        _deciding[machine.Index] = true;
    }

    private void Decide(Machine machine, long time)
    {
        var queue = _queues[machine.Index];
        while (queue.TryPeek(out var first, out _) && draft.IsPlaced(first))
            queue.Dequeue();
        _deciding[machine.Index] = false;
        if (queue.Count == 0)
            return;

        if (draft.MachineFree(machine) <= time)
        {
            var operation = (weighSlack ? TakeCostliest(queue, time) : queue.Dequeue()).Operation;
            draft.Place(draft.Quickest(operation));
            SendOn(operation.Job);
        }
        PlanDecision(machine, time);
    }

    private MachineOption TakeCostliest(PriorityQueue<MachineOption, double> queue, long time)
    {
        var costliest = queue.Peek();
        double highest = double.NegativeInfinity;
        int seen = 0;
        foreach (var (option, latestStart) in queue.UnorderedItems)
        {
            if (++seen > CostedCandidates)
                break;
            if (draft.IsPlaced(option))
                continue;

            // The logarithm of the cost, which ranks alike and does not underflow when there is much slack.
            double weightPerTick = (double)option.Operation.Job.Weight / (option.Duration + draft.SetupTime(option));
            double cost = Math.Log(weightPerTick) - Math.Max(0, latestStart - time) / _slackScale;
            if (cost > highest)
                (costliest, highest) = (option, cost);
        }
        queue.Remove(costliest, out _, out _);
        return costliest;
    }
}
