namespace JsspMopso;

/// <summary>The last load in each oven of a draft. A step may still join it, if that changes neither its start nor its end.</summary>
internal sealed class OpenLoads(Network network)
{
    private readonly (int First, MachineOption? Last, LoadShape Shape, Period Time)[] _loads =
        new (int, MachineOption?, LoadShape, Period)[network.HasLoads ? network.MachineCount : 0];

    public Bookings Bookings { get; } = Bookings.For(network.Shop);

    public long LengthOn(int machine) => _loads[machine].Shape.Length;

    public void Clear() => Array.Clear(_loads);

    /// <param name="option">The step.</param>
    /// <param name="ready">Its earliest start.</param>
    /// <param name="leastEnd">Its earliest end.</param>
    public bool Admits(MachineOption option, long ready, long leastEnd) =>
        _loads[option.MachineIndex] is (var first, { } last, var shape, var time) && ready <= time.Start && leastEnd <= time.End
        && option.Duration <= shape.Length && (option.Pausable || time.Length == shape.Length)
        && network.MayFollowInLoad(first, last.OperationIndex, option.OperationIndex) && shape.With(option, last) is not null;

    public void Add(MachineOption option, long end, bool joins)
    {
        ref var load = ref _loads[option.MachineIndex];
        load = joins
            ? (load.First, option, load.Shape.With(option, option)!.Value, load.Time)
            : (option.OperationIndex, option, LoadShape.Of(option), new Period(Timing.Start(end, option), end));
        Bookings.LoadLengths[option.OperationIndex] = load.Shape.Length;
    }
}
