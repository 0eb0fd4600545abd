using System.Numerics;
using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>Sorted, separate breaks on a line of time, and the conversion between time and work done on that line.</summary>
internal sealed class BreakList
{
    // Each has one more entry than there are breaks: the last stands for a break that never comes.
    private readonly long[] _starts;
    private readonly long[] _ends;
    private readonly long[] _idleBefore;

    // The search asks about times millions of times a second, so a table by time narrows each binary search to a break or two.
    private readonly int[] _firstBreakOfBucket;
    private readonly long _origin;
    private readonly int _bucketShift;

    public BreakList(Period[] breaks)
    {
        _starts = [.. breaks.Select(period => period.Start), long.MaxValue];
        _ends = [.. breaks.Select(period => period.End), long.MaxValue];
        _idleBefore = new long[_starts.Length];
        for (int i = 0; i < breaks.Length; i++)
            _idleBefore[i + 1] = _idleBefore[i] + breaks[i].Length;

        _origin = breaks.Length > 0 ? breaks[0].Start : 0;
        long span = breaks.Length > 0 ? breaks[^1].End - _origin : 0;
        _bucketShift = BitOperations.Log2((ulong)(span / (8L * _starts.Length))) + 1;
        _firstBreakOfBucket = new int[(span >> _bucketShift) + 3];
        for (int bucket = 0, next = 0; bucket < _firstBreakOfBucket.Length; bucket++)
        {
            while (_ends[next] <= _origin + ((long)bucket << _bucketShift))
                next++;
            _firstBreakOfBucket[bucket] = next;
        }
    }

    /// <summary>The working time before <paramref name="time"/>, counted so that it equals the time until the first break.</summary>
    public long WorkBefore(long time)
    {
        int next = FirstEndingAfter(time);
        return Math.Min(time, _starts[next]) - _idleBefore[next];
    }

    /// <summary>The time at which the tick of work that follows <paramref name="work"/> begins.</summary>
    public long TimeOf(long work)
    {
        int low = 0, high = _starts.Length - 1;
        while (low < high)
        {
            int middle = (low + high) >>> 1;
            if (_starts[middle] - _idleBefore[middle] <= work)
                low = middle + 1;
            else
                high = middle;
        }
        return work + _idleBefore[low];
    }

    /// <summary>When a positive amount of work ends that begins as soon as it can from <paramref name="time"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long EndOfWork(long time, long work)
    {
        int next = FirstEndingAfter(time);
        long start = _starts[next];
        if (time + work <= start)
            return time + work;

        // Work that meets a break mostly meets just the one.
        long end = _ends[next] + work - Math.Max(0, start - time);
        return end <= _starts[next + 1] ? end : TimeOf(WorkBefore(time) + work - 1) + 1;
    }

    /// <summary>The start of the first break that ends after <paramref name="time"/>.</summary>
    public long NextBreak(long time) => _starts[FirstEndingAfter(time)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FirstEndingAfter(long time)
    {
        long bucket = Math.Min(Math.Max(time - _origin, 0) >> _bucketShift, _firstBreakOfBucket.Length - 2);
        int low = _firstBreakOfBucket[bucket], high = _firstBreakOfBucket[bucket + 1];
        while (low < high)
        {
            int middle = (low + high) >>> 1;
            if (_ends[middle] <= time)
                low = middle + 1;
            else
                high = middle;
        }
        return low;
    }
}
