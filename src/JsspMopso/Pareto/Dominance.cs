using System.Runtime.CompilerServices;

namespace JsspMopso;

internal static class Dominance
{
    /// <summary>Whether <paramref name="a"/> is no worse than <paramref name="b"/> in every objective.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool Covers(ReadOnlySpan<long> a, ReadOnlySpan<long> b)
    {
        for (int i = 0; i < a.Length; i++)
        {
            if (a[i] > b[i])
                return false;
        }
        return true;
    }

    /// <summary>The solutions that none dominates, sorted by values. Of equals, the first is kept.</summary>
    public static ImmutableArray<Solution> Front(IEnumerable<Solution> solutions) =>
        Front(solutions.GroupBy(solution => solution.Excess).MinBy(equals => equals.Key) ?? Enumerable.Empty<Solution>(), solution => solution.Values);

    /// <inheritdoc cref="Front(IEnumerable{Solution})"/>
    public static ImmutableArray<T> Front<T>(IEnumerable<T> solutions, Func<T, ImmutableArray<long>> values)
    {
        // After sorting, a solution can be covered only by one that comes before it.
        var front = new List<T>();
        foreach (var solution in solutions.Order(Comparer<T>.Create((a, b) => values(a).AsSpan().SequenceCompareTo(values(b).AsSpan()))))
        {
            if (!front.Exists(member => Covers(values(member).AsSpan(), values(solution).AsSpan())))
                front.Add(solution);
        }
        return [.. front];
    }
}
