namespace JsspMopso;

/// <summary>Measures time within a machine's shifts alone, which is what an old plan had before any breakdown was known.</summary>
internal sealed class ShiftTimes
{
    private readonly Dictionary<Machine, WorkCalendar> _calendars = [];

    public long Between(Machine? machine, long from, long to)
    {
        if (machine?.Hours is not { Week: { } week } hours)
            return to - from;
        if (!_calendars.TryGetValue(machine, out var calendar))
            _calendars[machine] = calendar = new WorkCalendar(hours.SeasonalGaps, week, hours.Overtime);
        return Timing.WorkBetween(from, to, calendar);
    }
}
