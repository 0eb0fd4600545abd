using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace JsspMopso;

/// <summary>The gaps of any network: lags, setups, and the ties that cross the cut. Times are on the common clock.</summary>
/// <remarks>A sweep changes only the machines' orders, so each tie is an arc that stays as it is.</remarks>
internal readonly struct Gaps(Timetable timetable, Lanes tails) : IGaps
{
    private readonly Links _links = timetable.Links;
    private readonly Ties _ties = timetable.Ties;
    private readonly CommonClock _clock = timetable.Network.Clock;
    private readonly NodeArray<MachineOption> _options = new(timetable.Links.OperationCount);

    // By operation after the cut: when the ties that have reached it let it start, and how many have not.
    private readonly NodeArray<float> _ready = new(timetable.Links.OperationCount);
    private readonly NodeArray<int> _awaited = new(timetable.Links.OperationCount);
    private readonly List<int> _reached = [];

    public float Choose(MachineOption option) => _clock.DurationOf(_options[option.OperationIndex] = option);

    public float AfterTies(float time, int operation) => float.MaxNative(time, _ready[operation]);

    public bool AwaitsNoTie(int operation) => _awaited[operation] == 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float AfterSetup(float time, int before, int after)
    {
        if (timetable.Network.LongestSetup == 0 || !_links.IsOperation(after))
            return time;
        int family = _links.IsOperation(before) ? _options[before].SetupKey : timetable.Heads.SetupKey[before];
        return time + _clock.OfWork(Timing.GapAfter(family, _options[after]), _options[after]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<float> JobTail(Vector256<float> next, int operation, int part)
    {
        var tail = next + Vector256.Create((float)timetable.Heads.LagAfter[operation]);
        foreach (int slot in _ties.Of(operation))
            tail = Vector256.MaxNative(tail, tails[_ties.Successor(slot), part] + Vector256.Create((float)_ties.Lag(slot)));
        return tail;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<float> Across(Vector256<float> longest, int part, ReadOnlySpan<int> except)
    {
        foreach (int operation in _reached)
        {
            if (!except.Contains(operation))
                longest = Vector256.MaxNative(longest, tails[operation, part] + Vector256.Create(_ready[operation]));
        }
        return longest;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Rewind(ReadOnlySpan<int> order)
    {
        _reached.Clear();
        foreach (int operation in order)
        {
            (_ready[operation], _awaited[operation]) = (float.NegativeInfinity, 0);
            foreach (int slot in _ties.Of(operation))
            {
                long end = timetable.Heads.End[_ties.Predecessor(slot)];
                if (_links.IsOperation(_ties.Predecessor(slot)))
                    _awaited[operation]++;
                else if (end != Timing.Never)
                    Reach(operation, _clock.Since(end + _ties.Lag(slot)));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Pass(int operation, float end)
    {
        if (_ready[operation] > float.NegativeInfinity)
            _reached.Remove(operation);
        foreach (int slot in _ties.Of(operation))
        {
            if (!_links.IsOperation(_ties.Successor(slot)))
                continue;
            _awaited[_ties.Successor(slot)]--;
            Reach(_ties.Successor(slot), end + _ties.Lag(slot));
        }
        return end + timetable.Heads.LagAfter[operation];
    }

    private void Reach(int operation, float time)
    {
        if (_ready[operation] == float.NegativeInfinity)
            _reached.Add(operation);
        _ready[operation] = float.MaxNative(_ready[operation], time);
    }
}
