namespace JsspMopso;

/// <summary>Prices the work that a move to a slower machine adds. Where every machine is busy throughout, only saved work shortens a schedule.</summary>
/// <remarks>Elsewhere a price keeps work off idle machines, so each walk draws its own, up to what its schedule suggests.</remarks>
internal sealed class WorkPricing(Network network)
{
    // In mean durations for the usual difference between an operation's options. Found on the shops of Brandimarte and of Dauzère-Pérès and Paulli.
    private const double WhenAllBusy = 12, Otherwise = 0.3;

    private readonly double _leastWork = ByOperation(network).Sum(durations => (double)durations.Min());
    private readonly double _meanSpread = ByOperation(network).Average(durations => (double)durations.Max() - durations.Min());

    public double Draw(ScheduleView schedule, SeededRandom random)
    {
        if (_meanSpread == 0)
            return 0;
        (double work, long end) = (0, network.Span.Start);
        for (int operation = 0; operation < network.OperationCount; operation++)
            (work, end) = (work + schedule.OptionOf(operation).Duration, Math.Max(end, schedule.Ends[operation]));

        // Of the machines' time that the least work would leave, the share that slower options take rather than idleness.
        double spare = (double)(end - network.Span.Start) * network.MachineCount - _leastWork;
        double wasted = Math.Min(1, (work - _leastWork) / Math.Max(1, spare));
        double scale = network.MeanDuration / _meanSpread;
        return random.NextDouble() * (WhenAllBusy * wasted * wasted * scale + Math.Min(1, Otherwise * scale));
    }

    private static IEnumerable<IEnumerable<long>> ByOperation(Network network) =>
        network.Options.GroupBy(option => option.OperationIndex, option => option.Duration);
}
