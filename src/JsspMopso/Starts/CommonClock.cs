namespace JsspMopso;

/// <summary>One line of time on which work never pauses: the working time of the machine that the work keeps busy for longest.</summary>
/// <remarks>It is exact where machines share a calendar. On a machine that works fewer hours, work is stretched in proportion.</remarks>
internal sealed class CommonClock
{
    private readonly WorkCalendar? _calendar;
    private readonly double[] _stretches;
    private readonly double _workingShare;

    /// <param name="shop">The shop.</param>
    /// <param name="end">The end of the time over which the calendars are compared.</param>
    public CommonClock(Shop shop, long end)
    {
        var period = new Period(shop.Beginning, Math.Max(shop.Beginning + 1, end));
        long[] loads = shop.QuickestLoads();
        var busiest = shop.Machines.MaxBy(machine => loads[machine.Index] / machine.WorkingShare(period))!;
        (_calendar, _workingShare) = (busiest.Calendar, busiest.WorkingShare(period));
        _stretches = [.. shop.Machines.Select(machine => _workingShare / machine.WorkingShare(period))];
    }

    public double At(long time) => _calendar?.WorkBefore(time) ?? time;

    public double OfWork(long work, MachineOption option) => work * _stretches[option.MachineIndex];

    public double OfWait(long elapsed) => elapsed * _workingShare;
}
