namespace JsspMopso;

/// <summary>Measures time within a machine's shifts alone, which is what an old plan had before any breakdown was known.</summary>
internal sealed class ShiftTimes
{
    private readonly Dictionary<Machine, WorkCalendar> _calendars = [];

    public long Between(Machine? machine, long from, long to)
    {
        if (machine?.Hours.Week is not { } week)
            return to - from;
        var calendar = _calendars.TryGetValue(machine, out var known) ? known : _calendars[machine] = new WorkCalendar([], week);
        return Timing.WorkBetween(from, to, calendar);
    }
}
