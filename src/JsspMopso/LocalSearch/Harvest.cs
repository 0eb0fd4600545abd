using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>The schedules met in one local search that nothing known covers. Buffers are reused, so a step allocates nothing.</summary>
internal sealed class Harvest(Shop shop, int objectiveCount)
{
    private readonly List<Snapshot> _found = [];
    private readonly Stack<Snapshot> _spare = [];
    private readonly int _capacity = Math.Clamp(1_000_000 / shop.Operations.Length, 4, 64);
    private long[] _known = [];
    private int _lastCover;

    public IReadOnlyList<Snapshot> Found => _found;

    /// <param name="known">The archive's points, one after another.</param>
    public void Reset(long[] known)
    {
        (_known, _lastCover) = (known, 0);
        foreach (var snapshot in _found)
            _spare.Push(snapshot);
        _found.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Offer(ScheduleView schedule, ReadOnlySpan<long> values)
    {
        // Neighbouring schedules have near values, so the point that covered the last one usually covers this one too.
        if (_known.Length == 0 || !Dominance.Covers(_known.AsSpan(_lastCover, objectiveCount), values))
            Consider(schedule, values);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Consider(ScheduleView schedule, ReadOnlySpan<long> values)
    {
        for (int point = 0; point < _known.Length; point += objectiveCount)
        {
            if (!Dominance.Covers(_known.AsSpan(point, objectiveCount), values))
                continue;
            _lastCover = point;
            return;
        }

        for (int i = _found.Count - 1; i >= 0; i--)
        {
            if (Dominance.Covers(_found[i].Values, values))
                return;
            if (Dominance.Covers(values, _found[i].Values))
                Release(i);
        }

        // The oldest was met furthest from the aim.
        if (_found.Count == _capacity)
            Release(0);
        var snapshot = _spare.Count > 0 ? _spare.Pop() : new Snapshot(shop, objectiveCount);
        snapshot.Take(schedule, values);
        _found.Add(snapshot);
    }

    private void Release(int index)
    {
        _spare.Push(_found[index]);
        _found.RemoveAt(index);
    }
}
