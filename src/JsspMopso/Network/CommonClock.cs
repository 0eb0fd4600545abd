namespace JsspMopso;

/// <summary>One line of time on which work never pauses: the busiest machine's working time, stretched to keep pace with the clock. Immutable.</summary>
/// <remarks>
/// It lets a search that knows nothing of calendars work on any network, if what it finds is timed again. It is exact where machines
/// share a calendar. On a machine that works fewer hours, work is stretched in proportion.
/// </remarks>
internal sealed class CommonClock
{
    private readonly WorkCalendar? _calendar;
    private readonly double[] _stretches;
    private readonly double _stretch;
    private readonly long _origin;

    /// <param name="shop">The shop.</param>
    /// <param name="end">The end of the time over which the calendars are compared.</param>
    public CommonClock(Shop shop, long end)
    {
        var period = new Period(shop.Beginning, Math.Max(shop.Beginning + 1, end));
        long[] loads = shop.QuickestLoads();
        _stretches = [.. shop.Machines.Select(machine => 1 / machine.Hours.WorkingShare(period))];
        var busiest = shop.Machines.MaxBy(machine => loads[machine.Index] * _stretches[machine.Index])!;
        (_calendar, _stretch, _origin) = (busiest.Calendar, _stretches[busiest.Index], shop.Beginning);
    }

    public long At(long time) =>
        _calendar is null || Timing.IsEndless(time) ? time : _origin + Stretched(Timing.WorkBetween(_origin, time, _calendar), _stretch);

    /// <summary>The same from the shop's beginning, which keeps it small enough for a float.</summary>
    public long Since(long time) => At(time) - _origin;

    public long OfWork(long work, MachineOption option) => Stretched(work, _stretches[option.MachineIndex]);

    public long DurationOf(MachineOption option) => OfWork(option.Duration, option);

    private static long Stretched(long work, double stretch) =>
        stretch == 1 ? work : (long)Math.Clamp(Math.Round(work * stretch), -2 * TimeRange.MaxTime, 2 * TimeRange.MaxTime);
}
