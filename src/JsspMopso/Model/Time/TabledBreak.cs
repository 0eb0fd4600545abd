using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>A break on a line of clock time or of working time. It converts any point from the break before up to the next.</summary>
/// <param name="Start">Where it begins on that line.</param>
/// <param name="NextStart">Where the next break begins.</param>
/// <param name="Length">Its length in clock time.</param>
/// <param name="IdleBefore">Clock time less working time, just before it.</param>
internal readonly record struct TabledBreak(long Start, long NextStart, long Length, long IdleBefore)
{
    /// <summary>The entry for a point that is not in the table.</summary>
    public static TabledBreak Unknown => new(0, NextStart: long.MinValue, 0, 0);

    public TabledBreak InWorkingTime => new(Start - IdleBefore, NextStart - IdleBefore - Length, Length, IdleBefore);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Covers(long point) => point < NextStart;

    /// <summary>For a break in clock time: the working time before a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long WorkBefore(long time) => Timing.Max(Timing.Min(time, Start), time - Length) - IdleBefore;

    /// <summary>For a break in working time: when the tick of work that follows <paramref name="work"/> begins.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long TimeOf(long work) => work + IdleBefore + (Length & ((Start - 1 - work) >> 63));
}
