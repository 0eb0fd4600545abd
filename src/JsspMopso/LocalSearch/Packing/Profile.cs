using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>How many of some identical machines or resources are in use, as a step function of time.</summary>
internal sealed class Profile(int capacity, int mostUses)
{
    // Step i lasts from its time to the next one's. The last is idle, and a time that never comes follows it.
    private readonly NodeArray<Step> _steps = new(2 * mostUses + 3);
    private int _count;
    private int _cursor;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Clear() => (_steps[0], _steps[1], _count) = (new Step(long.MinValue, 0), new Step(long.MaxValue, 0), 1);

    /// <summary>Prepares for <see cref="FirstRoom"/> from a time on. Work comes roughly in order, so the time is sought from the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Seek(long time)
    {
        int cursor = _count - 1;
        while (_steps[cursor].Time > time)
            cursor--;
        _cursor = cursor;
    }

    /// <summary>The earliest start, from a time on, at which one is free for a whole duration. Times must not go back between calls.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long FirstRoom(long start, long duration)
    {
        int cursor = _cursor;
        while (_steps[cursor + 1].Time <= start)
            cursor++;
        for (int step = cursor; _steps[step].Time < start + duration; step++)
        {
            if (_steps[step].Used >= capacity)
                (start, cursor) = (_steps[step + 1].Time, step + 1);
        }
        _cursor = cursor;
        return start;
    }

    /// <summary>Takes one for a time at which <see cref="FirstRoom"/> has just found room.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Take(long start, long end)
    {
        int first = _steps[_cursor].Time < start ? Split(_cursor, start) : _cursor, step = first;
        for (; _steps[step].Time < end; step++)
        {
            if (_steps[step + 1].Time > end)
                Split(step, end);
            _steps[step].Used++;
        }
        JoinToPrevious(step);
        JoinToPrevious(first);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Split(int step, long time)
    {
        for (int later = _count++; later > step; later--)
            _steps[later + 1] = _steps[later];
        _steps[step + 1] = new Step(time, _steps[step].Used);
        return step + 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void JoinToPrevious(int step)
    {
        if (_steps[step].Used != _steps[step - 1].Used)
            return;
        for (int later = step; later < _count; later++)
            _steps[later] = _steps[later + 1];
        _count--;
    }

    private record struct Step(long Time, int Used);
}
