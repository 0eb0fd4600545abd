using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>A schedule being built one operation at a time, each after all that its machine already has. Not thread-safe.</summary>
/// <remarks>The draft applies every timing rule of the shop, and begins with the started operations in place.
/// For speed, it does not check that a job or option belongs to its shop.</remarks>
public sealed class ScheduleDraft
{
    private readonly int[] _options;
    private readonly long[] _ends;
    private readonly int[] _firstOperations;
    private readonly int[] _nextStep;
    private readonly long[] _jobReady;
    private readonly long[] _machineFree;
    private readonly int[] _setupKey;
    private int _open;

    /// <summary>Makes a draft with only the started operations placed.</summary>
    public ScheduleDraft(Shop shop)
    {
        ArgumentNullException.ThrowIfNull(shop);
        Shop = shop;
        _options = [.. shop.Operations.Select(operation => operation.Options[0].Index)];
        _ends = [.. shop.Outset.Ends];
        _firstOperations = [0, .. shop.Jobs.Select(job => job.LastOperation + 1)];
        _nextStep = new int[shop.Jobs.Length];
        _jobReady = new long[shop.Jobs.Length];
        _machineFree = new long[shop.Machines.Length];
        _setupKey = new int[shop.Machines.Length];
        Clear();
    }

    /// <summary>The shop.</summary>
    public Shop Shop { get; }

    /// <summary>Whether every operation is placed.</summary>
    public bool IsComplete => _open == 0;

    internal ScheduleView View => new(Shop, _options, _ends);

    /// <summary>The job's first operation that is not placed, or null.</summary>
    public Operation? Next(Job job) => _nextStep[job.Index] < job.Operations.Length ? job.Operations[_nextStep[job.Index]] : null;

    /// <summary>The times that a job's next operation would get if it were placed now.</summary>
    public ScheduledOperation Peek(MachineOption option)
    {
        long end = EarliestEnd(option);
        return new ScheduledOperation(option, Timing.Start(end, option), end);
    }

    /// <summary>Places a job's next operation as early as it can start.</summary>
    /// <exception cref="InvalidOperationException">The operation is not its job's next.</exception>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Place(MachineOption option)
    {
        int job = option.JobIndex;
        if (!IsNext(option))
            throw new MisplacedOperationException(option.Operation);

        long end = EarliestEnd(option);
        _options[option.OperationIndex] = option.Index;
        _ends[option.OperationIndex] = end;
        _jobReady[job] = end + option.WaitAfter;
        _nextStep[job]++;
        _open--;
        if (option.OccupiesMachine)
            (_machineFree[option.Machine.Index], _setupKey[option.Machine.Index]) = (end, option.SetupKey);
    }

    /// <summary>Takes back all that has been placed.</summary>
    public void Clear()
    {
        var outset = Shop.Outset;
        outset.NextStep.CopyTo(_nextStep, 0);
        outset.JobReady.CopyTo(_jobReady, 0);
        outset.MachineFree.CopyTo(_machineFree, 0);
        outset.SetupKey.CopyTo(_setupKey, 0);
        _open = outset.OpenCount;
    }

    /// <summary>The finished schedule.</summary>
    /// <exception cref="InvalidOperationException">Some operation is not placed.</exception>
    public Schedule ToSchedule() => IsComplete ? View.ToSchedule() : throw new InvalidOperationException($"{_open} operations are not placed.");

    internal bool IsPlaced(MachineOption option) => option.Step < _nextStep[option.JobIndex];

    internal bool IsNext(MachineOption option) => option.Step == _nextStep[option.JobIndex];

    internal long JobReady(int job) => _jobReady[job];

    internal long MachineFree(Machine machine) => _machineFree[machine.Index];

    internal long SetupTime(MachineOption option) => Timing.SetupTime(_setupKey[option.Machine.Index], option);

    /// <summary>The working time that the machine would spend on other things than the work: its setup, and waiting for an unbroken stretch.</summary>
    internal long LostTime(MachineOption option)
    {
        long setup = SetupTime(option);
        if (!option.MustAvoidBreaks)
            return setup;
        long ready = Timing.Max(Timing.WorkTime(_jobReady[option.JobIndex], option), Timing.WorkTime(_machineFree[option.MachineIndex], option) + setup);
        return setup + Timing.WorkEnd(ready, option) - option.Duration - ready;
    }

    internal long EarliestEnd(MachineOption option)
    {
        int machine = option.Machine.Index;
        long machineReady = Timing.MachineReady(_machineFree[machine], _setupKey[machine], option);
        return Timing.End(Timing.Max(_jobReady[option.JobIndex], machineReady), option);
    }

    /// <summary>Places the job's leading steps that need no machine, and returns the choice for the first that does.</summary>
    internal MachineOption? Advance(int job, Position position)
    {
        while (_firstOperations[job] + _nextStep[job] is var operation && operation < _firstOperations[job + 1])
        {
            var option = position.OptionOf(operation);
            if (option.OccupiesMachine)
                return option;
            Place(option);
        }
        return null;
    }

    /// <summary>Places the job's leading steps that can take no time, and returns the first that cannot.</summary>
    internal Operation? PassInstantSteps(Job job)
    {
        while (Next(job) is { ShortestDuration: 0 } instant)
            Place(instant.Quickest);
        return Next(job);
    }

    /// <summary>Of an operation's options, the one that would end first.</summary>
    internal MachineOption Quickest(Operation operation)
    {
        var best = operation.Options[0];
        foreach (var option in operation.Options.AsSpan()[1..])
        {
            if (EarliestEnd(option) < EarliestEnd(best))
                best = option;
        }
        return best;
    }
}
