using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace JsspMopso;

/// <summary>Each operation's earliest and latest start, as they follow from the pairs that have been put in order. Every change can be undone.</summary>
/// <remarks>Two operations that may not overlap are a pair. If their windows leave room for one order only, they are put in it.</remarks>
internal sealed class TimeWindows(int operations)
{
    public readonly NodeArray<long> Earliest = new(operations);
    public readonly NodeArray<long> Latest = new(operations);

    private const int Nobody = -1;

    // A circle of short operations would creep through a long window tick by tick.
    private const int MostVisitsPerOperation = 64;

    private readonly List<Rival>[] _rivals = [.. Enumerable.Range(0, operations).Select(_ => new List<Rival>())];
    private readonly List<OldWindow> _trail = [];
    private readonly Queue<int> _changed = new();
    private readonly NodeArray<bool> _isChanged = new(operations);
    private readonly NodeArray<float> _room = new(operations);
    private readonly List<State> _states = [];

    // The open pairs come first. One that is decided goes just behind them, so undoing only moves the boundary.
    private readonly List<Pair> _pairs = [];
    private int _openCount;

    /// <summary>A point to come back to.</summary>
    public (int Changes, int OpenPairs) Mark => (_trail.Count, _openCount);

    private Span<State> States => CollectionsMarshal.AsSpan(_states);

    private Span<Pair> Pairs => CollectionsMarshal.AsSpan(_pairs);

    public void Clear()
    {
        Array.ForEach(_rivals, rivals => rivals.Clear());
        _states.Clear();
        _pairs.Clear();
        _trail.Clear();
        _openCount = 0;
    }

    /// <summary>Adds a pair, with the time from the start of each to when the other could start after it.</summary>
    public int AddPair(int one, long oneLength, int other, long otherLength)
    {
        int pair = _pairs.Count;
        _pairs.Add(new Pair(pair, one, other, Failures: 1));
        _states.Add(new State(Nobody, pair));
        Exchange(pair, _openCount++);
        _rivals[one].Add(new Rival(other, pair, oneLength, otherLength));
        _rivals[other].Add(new Rival(one, pair, otherLength, oneLength));
        return pair;
    }

    /// <summary>The open pair with the least room for each time that it has emptied a window, or null. The first among equals is any.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Pair? MostPressed(SeededRandom random)
    {
        var room = _room;
        for (int operation = 0; operation < operations; operation++)
            room[operation] = Latest[operation] - Earliest[operation] + 1;

        var open = Pairs[.._openCount];
        (int Place, float Room) best = (Nobody, float.MaxValue);
        for (int seen = 0, place = random.Next(open.Length); seen < open.Length; seen++, place = place + 1 == open.Length ? 0 : place + 1)
        {
            ref var pair = ref open[place];
            if (room[pair.One] + room[pair.Other] < best.Room * pair.Failures)
                best = (place, (room[pair.One] + room[pair.Other]) / pair.Failures);
        }
        return best.Place == Nobody ? null : open[best.Place];
    }

    /// <summary>Puts a pair in order. <see cref="Settle"/> must follow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Order(int pair, int leader)
    {
        Decide(pair, leader);
        Touch(leader);
    }

    /// <summary>Brings an operation's latest start forward. <see cref="Settle"/> must follow.</summary>
    public void Limit(int operation, long latest) => Narrow(operation, Earliest[operation], Math.Min(latest, Latest[operation]));

    /// <summary>Draws every conclusion. False if a window is left empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Settle()
    {
        bool fits = true;
        for (int visitsLeft = MostVisitsPerOperation * operations; _changed.TryDequeue(out int operation); visitsLeft--)
        {
            _isChanged[operation] = false;
            fits = fits && visitsLeft > 0 && Earliest[operation] <= Latest[operation] && Spread(operation);
        }
        return fits;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void BackTo((int Changes, int OpenPairs) mark)
    {
        for (int i = _trail.Count - 1; i >= mark.Changes; i--)
            (Earliest[_trail[i].Operation], Latest[_trail[i].Operation]) = (_trail[i].Earliest, _trail[i].Latest);
        _trail.RemoveRange(mark.Changes, _trail.Count - mark.Changes);
        for (; _openCount < mark.OpenPairs; _openCount++)
            States[Pairs[_openCount].Index].Leader = Nobody;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Spread(int operation)
    {
        var states = States;
        foreach (ref readonly var rival in CollectionsMarshal.AsSpan(_rivals[operation]))
        {
            if (Weigh(operation, in rival, states[rival.Pair].Leader))
                continue;
            Pairs[states[rival.Pair].Place].Failures++;
            return false;
        }
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Weigh(int operation, in Rival rival, int leader)
    {
        int other = rival.Operation;
        if (leader == Nobody)
        {
            bool mayLead = Earliest[operation] + rival.OwnLength <= Latest[other], mayFollow = Earliest[other] + rival.Length <= Latest[operation];
            if (mayLead == mayFollow)
                return mayLead;
            Decide(rival.Pair, leader = mayLead ? operation : other);
        }
        return leader == operation ? Precede(operation, rival.OwnLength, other) : Precede(other, rival.Length, operation);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Precede(int first, long length, int second)
    {
        if (Earliest[first] + length > Latest[second])
            return false;
        if (Earliest[first] + length > Earliest[second])
            Narrow(second, Earliest[first] + length, Latest[second]);
        if (Latest[second] - length < Latest[first])
            Narrow(first, Earliest[first], Latest[second] - length);
        return true;
    }

    private void Decide(int pair, int leader)
    {
        States[pair].Leader = leader;
        Exchange(States[pair].Place, --_openCount);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Exchange(int place, int otherPlace)
    {
        var pairs = Pairs;
        (pairs[place], pairs[otherPlace]) = (pairs[otherPlace], pairs[place]);
        (States[pairs[place].Index].Place, States[pairs[otherPlace].Index].Place) = (place, otherPlace);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Narrow(int operation, long earliest, long latest)
    {
        _trail.Add(new OldWindow(operation, Earliest[operation], Latest[operation]));
        (Earliest[operation], Latest[operation]) = (earliest, latest);
        Touch(operation);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Touch(int operation)
    {
        if (!_isChanged[operation])
            _changed.Enqueue(operation);
        _isChanged[operation] = true;
    }

    internal record struct Pair(int Index, int One, int Other, float Failures);

    /// <summary>Which of a pair goes first, and where the pair lies in the list.</summary>
    private record struct State(int Leader, int Place);

    /// <summary>The other of a pair, as one of them sees it.</summary>
    private readonly record struct Rival(int Operation, int Pair, long OwnLength, long Length);

    private readonly record struct OldWindow(int Operation, long Earliest, long Latest);
}
