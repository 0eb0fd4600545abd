using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>
/// How much is in use at each time, and how far that passes a limit. A change costs only as much as the starts and ends that it
/// passes.
/// </summary>
/// <remarks>Each option that uses anything has a start and an end in one list by time. Those of one that is not chosen coincide.</remarks>
internal sealed class UseProfile
{
    private readonly long _limit;
    private readonly Event[] _events;

    // By twice an option's index for its start, and one more for its end.
    private readonly int[] _places;

    /// <param name="schedule">The schedule to begin with.</param>
    /// <param name="limit">What is free.</param>
    /// <param name="uses">By option.</param>
    public UseProfile(ScheduleView schedule, long limit, long[] uses)
    {
        List<Event> events = [];
        foreach (var option in schedule.Shop.Options.Where(option => uses[option.Index] > 0))
        {
            var work = schedule[option.Operation];
            events.Add(new Event(work.Option == option ? work.Start : work.End, 2 * option.Index, uses[option.Index], Level: 0));
            events.Add(new Event(work.End, 2 * option.Index + 1, -uses[option.Index], Level: 0));
        }
        events.Sort((one, other) => one.Time.CompareTo(other.Time));

        (_limit, _events, _places) = (limit, [.. events], new int[2 * uses.Length]);
        Array.Fill(_places, -1);
        for (int place = 0; place < _events.Length; place++)
        {
            Put(place, _events[place]);
            Excess = checked(Excess + (place == 0 ? 0 : Over(LevelBefore(place)) * (_events[place].Time - _events[place - 1].Time)));
        }
    }

    /// <summary>The use above the limit, summed over all ticks.</summary>
    public long Excess { get; private set; }

    public bool Concerns(MachineOption option) => _places[2 * option.Index] >= 0;

    /// <summary>The index of the option whose start first takes the use over the limit, or null.</summary>
    public int? FirstInExcess()
    {
        for (int place = 0, starter = 0; Excess > 0; place++)
        {
            starter = _events[place].Change > 0 && _events[_places[_events[place].Id + 1]].Time > _events[place].Time
                ? _events[place].Id / 2 : starter;
            if (IsExcess(place))
                return starter;
        }
        return null;
    }

    /// <summary>The end of the first stretch within an option's times in which too much is in use, or null.</summary>
    public long? EndOfExcess(MachineOption option)
    {
        for (int place = _places[2 * option.Index]; place >= 0 && place < _places[2 * option.Index + 1]; place++)
        {
            if (IsExcess(place))
                return _events[place + 1].Time;
        }
        return null;
    }

    /// <summary>Gives an option that it <see cref="Concerns"/> its times.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(MachineOption option, long start, long end)
    {
        Move(_places[2 * option.Index], start);
        Move(_places[2 * option.Index + 1], end);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Move(int place, long time)
    {
        var moved = _events[place];
        for (long at = moved.Time; at < time;)
        {
            long until = place + 1 < _events.Length ? Math.Min(time, _events[place + 1].Time) : time, level = LevelBefore(place);
            Excess += (Over(level) - Over(level + moved.Change)) * (until - at);
            if ((at = until) < time)
                Put(place, _events[++place]);
        }
        for (long at = moved.Time; at > time;)
        {
            long until = place > 0 ? Math.Max(time, _events[place - 1].Time) : time, level = LevelBefore(place);
            Excess += (Over(level + moved.Change) - Over(level)) * (at - until);
            if ((at = until) == time)
                break;
            var passed = _events[--place];
            _places[passed.Id] = place + 1;
            _events[place + 1] = passed with { Level = passed.Level + moved.Change };
        }
        Put(place, moved with { Time = time });
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Put(int place, Event put) =>
        (_events[place], _places[put.Id]) = (put with { Level = LevelBefore(place) + put.Change }, place);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long LevelBefore(int place) => place == 0 ? 0 : _events[place - 1].Level;

    private bool IsExcess(int place) => _events[place].Level > _limit && _events[place + 1].Time > _events[place].Time;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Over(long level) => Timing.Max(0, level - _limit);

    /// <summary>A start or an end, and what is in use after it.</summary>
    private readonly record struct Event(long Time, int Id, long Change, long Level);
}
