namespace JsspMopso;

/// <summary>A bounded archive that never holds a dominated point and keeps its members spread out.</summary>
/// <remarks>
/// A newcomer replaces the members that it dominates. It also replaces one with the same values, so that the swarm keeps
/// moving. A full archive drops its most crowded member, but never the best in any objective, even if that overfills it.
/// </remarks>
public sealed class ParetoArchive : IArchive
{
    private readonly List<Solution> _members = [];
    private readonly int _capacity;
    private long[] _values = [];
    private int[] _ranking = [];
    private double[] _room = [];

    /// <summary>Makes the solver's default archive for two objectives. It keeps up to 200 solutions, and fewer of a large shop, as each must be held, checked and written.</summary>
    public ParetoArchive(Shop shop)
        : this(CapacityFor(shop, objectives: 2))
    {
    }

    /// <summary>Makes an archive that keeps this many solutions.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The capacity is less than 1.</exception>
    public ParetoArchive(int capacity)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(capacity, 1);
        _capacity = capacity;
    }

    /// <inheritdoc/>
    public IReadOnlyList<Solution> Members => _members;

    /// <inheritdoc/>
    public bool RanksBreaches => true;

    /// <inheritdoc/>
    public bool Offer(Solution solution)
    {
        ArgumentNullException.ThrowIfNull(solution);
        for (int i = 0; i < _members.Count; i++)
        {
            if (!_members[i].Covers(solution))
                continue;
            if (solution.Covers(_members[i]))
                _members[i] = solution;
            return false;
        }

        for (int i = _members.Count - 1; i >= 0; i--)
        {
            if (solution.Covers(_members[i]))
                _members.RemoveAt(i);
        }
        _members.Add(solution);
        return _members.Count <= _capacity || DropMostCrowded() != solution;
    }

    /// <summary>A surface needs more points than a curve.</summary>
    internal static int CapacityFor(Shop shop, int objectives) => Math.Clamp(500_000 / shop.Operations.Length, 5, objectives > 2 ? 400 : 200);

    private Solution? DropMostCrowded()
    {
        int count = _members.Count;
        if (_room.Length < count)
            (_values, _ranking, _room) = (new long[count], new int[count], new double[count]);

        var room = _room.AsSpan(0, count);
        room.Clear();
        for (int objective = 0; objective < _members[0].Values.Length; objective++)
            AddRoom(objective, room);

        int crowded = 0;
        for (int i = 1; i < count; i++)
        {
            if (room[i] < room[crowded])
                crowded = i;
        }
        if (double.IsPositiveInfinity(room[crowded]))
            return null;
        var dropped = _members[crowded];
        _members.RemoveAt(crowded);
        return dropped;
    }

    /// <summary>Adds one objective's part of the crowding distance: how far apart each member's two neighbours are.</summary>
    private void AddRoom(int objective, Span<double> room)
    {
        var values = _values.AsSpan(0, room.Length);
        var ranking = _ranking.AsSpan(0, room.Length);
        for (int i = 0; i < room.Length; i++)
            (values[i], ranking[i]) = (_members[i].Values[objective], i);
        values.Sort(ranking);

        double range = Math.Max(1, (double)values[^1] - values[0]);
        room[ranking[0]] = double.PositiveInfinity;
        room[ranking[^1]] += 1;
        for (int i = 1; i < room.Length - 1; i++)
            room[ranking[i]] += ((double)values[i + 1] - values[i - 1]) / range;
    }
}
