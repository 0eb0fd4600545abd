using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>What a change of time costs at each operation, so that a window can be judged without timing anything beyond it.</summary>
/// <remarks>
/// An operation's price is that of the late jobs whose critical paths cross it. Its tail is the latest start at which no job
/// ends after both its due date and its present end. Work that leaves the window pays the first, and dearly for passing the second.
/// </remarks>
internal sealed class Prices(ScheduleGraph graph, JobCosts jobs)
{
    // In mean durations. Slack is worth something only up to a point, and that of a job without a deadline is endless.
    private const double MostSlack = 128;

    private readonly Links _links = graph.Links;
    private readonly Heads _heads = graph.Heads;
    private readonly Tails _tails = new(graph);
    private readonly NodeArray<Entry> _entries = new(graph.Links.NodeCount);
    private readonly long _mostSlack = (long)Math.Min(MostSlack * graph.Shop.MeanDuration, TimeRange.MaxTime);

    /// <summary>The mean over the open operations.</summary>
    public double Mean { get; private set; }

    public double Of(int operation) => _entries[operation].Price;

    /// <summary>Works all out afresh, for the whole graph as it stands.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Renew()
    {
        Array.Clear(_entries.Items);
        foreach (var job in graph.Shop.Jobs)
            PriceJob(job);
        _tails.Sweep(graph.Order.Count - 1);

        double total = 0;
        for (int place = graph.Order.Count - 1; place >= 0; place--)
            total += HandOn(graph.Order.Operations[place]);
        Mean = total / graph.Order.Count;
    }

    /// <summary>The cost of an operation whose job goes on within the window.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double CostWithin(int operation, MachineOption option) => Lateness(operation, option, _entries[operation].Wish);

    /// <summary>The cost of a job's last operation in the window.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double CostOfJobExit(int operation, MachineOption option)
    {
        double cost = CostWithin(operation, option);
        if (_links.IsOperation(_links.JobSuccessor[operation]))
            return cost + ExitCost(_heads.WorkEnd[operation] + _tails.JobTail(operation, option), WindowTuning.JobExit, _entries[operation].ByJob);
        foreach (var hinge in jobs.Of(option.JobIndex))
            cost += Lateness(operation, option, hinge);
        return cost;
    }

    /// <summary>The cost of when a machine is ready for its first operation beyond the window.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double CostOfMachineExit(int beyond)
    {
        long ready = _heads.MachineHead(_links.MachinePredecessor[beyond], _heads.OptionOf(beyond));
        return ExitCost(ready + _tails.WorkTail[beyond], WindowTuning.MachineExit, _entries[beyond].ToMachine);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double ExitCost(long excess, double leastPrice, double price) =>
        (leastPrice + price) * Timing.Max(excess, -_mostSlack) + (WindowTuning.Overrun + price) * Timing.Max(0, excess);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double Lateness(int operation, MachineOption option, Hinge hinge)
    {
        long late = _heads.End[operation] - hinge.From;
        if (late <= 0)
            return 0;
        long lateInWork = _heads.WorkEnd[operation] - Timing.WorkTime(hinge.From, option);
        return hinge.Slope * (lateInWork + WindowTuning.ClockShare * (late - lateInWork));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void PriceJob(Job job)
    {
        long completion = graph.View.Completion(job);
        var first = Hinge.Flat;
        foreach (var hinge in jobs.Of(job.Index))
        {
            first = hinge.From < first.From ? hinge : first;
            _entries[job.LastOperation].Price += completion > hinge.From ? (float)hinge.Slope : 0;
        }
        _tails.SetDeadline(job, Math.Max(completion, first.From));

        long wishedEnd = first.From;
        for (int operation = job.LastOperation; graph.Order.InWindow(operation); operation = _links.JobPredecessor[operation])
        {
            _entries[operation].Wish = new Hinge(wishedEnd, WindowTuning.Pull * first.Slope);
            wishedEnd = Timing.LatestStart(wishedEnd, _heads.OptionOf(operation)) - _heads.WaitAfter[_links.JobPredecessor[operation]];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double HandOn(int operation)
    {
        ref var entry = ref _entries[operation];
        float handed = (float)WindowTuning.HandedOn * entry.Price;
        if (_heads.MachineLead(operation) >= 0)
            _entries[_links.MachinePredecessor[operation]].Price += entry.ToMachine = handed;
        else
            _entries[_links.JobPredecessor[operation]].Price += _entries[_links.JobPredecessor[operation]].ByJob = handed;
        return entry.Price;
    }

    private struct Entry
    {
        /// <summary>The end by which the job could still be on time, were nothing in its way.</summary>
        public Hinge Wish;
        public float Price;

        /// <summary>The part of the price that it hands to its machine predecessor.</summary>
        public float ToMachine;

        /// <summary>The part of the price that its job's next step handed to it.</summary>
        public float ByJob;
    }
}
