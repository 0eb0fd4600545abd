using System.Numerics;
using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>Finds the break that matters at a point with one look, as the search asks tens of millions of times a second.</summary>
/// <remarks>The line is cut into equal buckets. Outside its range, and past a second break in one bucket, the entry does not cover the point.</remarks>
internal readonly struct BreakTable
{
    // Few buckets then hold two breaks, and the part in use still fits the processor's cache.
    private const int BucketsPerBreak = 3;

    private static readonly TabledBreak[] s_nothing = [TabledBreak.Unknown];

    // The last stands for all points outside the range.
    private readonly TabledBreak[] _buckets;
    private readonly long _origin;
    private readonly int _shift;

    public BreakTable() => _buckets = s_nothing;

    /// <param name="range">The points to cover.</param>
    /// <param name="breaks">Every break in the range, and at least one.</param>
    /// <param name="end">Where a break ends on this line.</param>
    public BreakTable(Period range, TabledBreak[] breaks, Func<TabledBreak, long> end)
    {
        _origin = range.Start;
        _shift = BitOperations.Log2((ulong)(range.Length / (BucketsPerBreak * breaks.Length)));
        _buckets = new TabledBreak[(range.Length >> _shift) + 2];
        _buckets[^1] = TabledBreak.Unknown;
        for (int bucket = 0, current = 0; bucket < _buckets.Length - 1; bucket++)
        {
            // A bucket takes the first break that is not over when it begins.
            while (current + 1 < breaks.Length && end(breaks[current]) <= _origin + ((long)bucket << _shift))
                current++;
            _buckets[bucket] = breaks[current];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref readonly TabledBreak At(long point) => ref _buckets[Math.Min((ulong)(point - _origin) >> _shift, (ulong)_buckets.Length - 1)];
}
