using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>Puts each operation of a list in the first gap that holds it, forward in time or backward: the serial scheme of project scheduling.</summary>
/// <remarks>
/// A machine, a job with mates and a set of identical resources are each one <see cref="Profile"/>, so no operator is chosen at all. It works on
/// the common clock, and knows of no setups, fixed places or lags between mates, so what it finds is timed again by a draft.
/// </remarks>
internal sealed class Packer
{
    // For a job that does not count. Further than any deadline, yet not so far that sums with it overflow.
    private const long NoTail = -4 * TimeRange.MaxTime;

    private readonly Network _network;
    private readonly Profile[] _profiles;
    private readonly NodeArray<Work> _work;
    private readonly Side _forward;
    private readonly Side _backward;

    public Packer(Network network)
    {
        _network = network;
        var options = network.Options.Where(option => network.IsOpen(option.OperationIndex)).ToList();
        var onMachines = options.CountBy(option => option.MachineIndex).ToDictionary();
        var withResources = options.SelectMany(option => option.Needs).SelectMany(need => need).CountBy(resource => resource.Index).ToDictionary();
        _profiles =
        [
            .. Enumerable.Range(0, network.MachineCount).Select(machine => new Profile(1, onMachines.GetValueOrDefault(machine))),
            .. Enumerable.Range(0, network.ResourceCount).Select(each => new Profile(network.PeersOf(each).Length, withResources.GetValueOrDefault(each))),
            .. network.Jobs.Where(_ => network.HasMates).Select(job => new Profile(1, network.OpenCountOf(job))),
        ];
        _work = new(network.OperationCount);
        foreach (int operation in network.Open)
            _work[operation].Profiles = new Profile[Sequences.FirstSeat + network.SeatsOf(operation)];
        _forward = new Side(network, network.AllArcs());
        _backward = new Side(network, network.AllArcs().Select(arc => new Arc(arc.To, arc.From, arc.Lag)));
    }

    /// <summary>The arcs into an operation, in one direction of time.</summary>
    public Arc[] Before(int operation, bool isBackward) => (isBackward ? _backward : _forward).Before[operation];

    /// <summary>Gives an operation its machine, and for each need a resource that stands for all its peers.</summary>
    public void Choose(MachineOption option, int[] wishes)
    {
        ref var work = ref _work[option.OperationIndex];
        (work.Duration, work.Count) = (_network.Clock.DurationOf(option), 0);
        if (option.OccupiesMachine)
            work.Profiles[work.Count++] = _profiles[option.MachineIndex];
        if (work.Duration > 0 && _network.HasMate(option.OperationIndex))
            work.Profiles[work.Count++] = _profiles[_network.MachineCount + _network.ResourceCount + option.JobIndex];
        for (int need = 0; need < option.Needs.Length; need++)
        {
            // Two needs that are met from the same peers are counted as one, which the draft puts right.
            var profile = _profiles[_network.MachineCount + _network.PeersOf(wishes[option.FirstSeat + need])[0].Index];
            if (Array.IndexOf(work.Profiles, profile, 0, work.Count) < 0)
                work.Profiles[work.Count++] = profile;
        }
        _forward.Heads[option.OperationIndex] = _network.Clock.At(_network.EarliestStart(option));
    }

    public void SetDeadline(int operation, long deadline) => _backward.Heads[operation] = Math.Max(-_network.Clock.At(deadline), NoTail);

    /// <summary>Packs a list in which each operation comes after all that it must follow.</summary>
    /// <returns>The most by which it misses a deadline; or, as soon as that is known to pass the limit, some value above it.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Pack(ReadOnlySpan<int> list, bool isBackward, long limit, NodeArray<long> ends)
    {
        var (side, tails) = isBackward ? (_backward, _forward.Heads) : (_forward, _backward.Heads);
        foreach (var profile in _profiles)
            profile.Clear();

        long length = Timing.Never;
        for (int place = 0; place < list.Length && length <= limit; place++)
        {
            int operation = list[place];
            long ready = side.Heads[operation];
            foreach (var arc in side.Before[operation])
                ready = Timing.Max(ready, ends[arc.From] + arc.Lag);
            length = Timing.Max(length, (ends[operation] = Place(ref _work[operation], ready)) + tails[operation]);
        }
        return length;
    }

    public long Duration(int operation) => _work[operation].Duration;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long Place(ref Work work, long start)
    {
        var profiles = work.Profiles.AsSpan(0, work.Count);
        foreach (var profile in profiles)
            profile.Seek(start);
        for (int agreed = 0, next = 0; agreed < profiles.Length; next = next + 1 == profiles.Length ? 0 : next + 1)
        {
            long room = profiles[next].FirstRoom(start, work.Duration);
            (agreed, start) = (room == start ? agreed + 1 : 1, room);
        }
        foreach (var profile in profiles)
            profile.Take(start, start + work.Duration);
        return start + work.Duration;
    }

    private struct Work
    {
        public Profile[] Profiles;
        public long Duration;
        public int Count;
    }

    /// <summary>The network as it is seen in one direction of time. One's heads are the other's tails.</summary>
    private sealed class Side
    {
        public Side(Network network, IEnumerable<Arc> arcs)
        {
            var into = arcs.ToLookup(arc => arc.To);
            (Before, Heads) = ([.. Enumerable.Range(0, network.OperationCount).Select(operation => into[operation].ToArray())], new(network.OperationCount));
        }

        public Arc[][] Before { get; }

        public NodeArray<long> Heads { get; }
    }
}
