using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>Puts each operation of a list in the first gap that holds it, forward in time or backward: the serial scheme of project scheduling.</summary>
/// <remarks>
/// A machine, a group and a set of identical resources are each one <see cref="Profile"/>, so no operator is chosen at all. It knows
/// of no calendars or setups, and only roughly of waits in groups and of started work on resources, so what it finds is timed again by a draft.
/// </remarks>
internal sealed class Packer
{
    // For a job that does not count. Further than any deadline, yet not so far that sums with it overflow.
    private const long NoTail = -4 * TimeRange.MaxTime;

    private readonly Shop _shop;
    private readonly Profile[] _profiles;
    private readonly NodeArray<Work> _work;
    private readonly Side _forward;
    private readonly Side _backward;

    public Packer(Shop shop)
    {
        _shop = shop;
        var open = shop.Operations.Where(operation => operation.StartedAt is null).ToList();
        var uses = open.SelectMany(operation => operation.Options).SelectMany(option => option.Needs).SelectMany(need => need).CountBy(each => each.Peers[0]).ToDictionary();
        _profiles =
        [
            .. shop.Machines.Select(machine => new Profile(1, machine.Options.Length)),
            .. shop.Resources.Select(resource => new Profile(resource.Peers.Length, uses.GetValueOrDefault(resource) / resource.Peers.Length)),
            .. shop.Jobs.Where(_ => shop.HasGroups).Select(job => new Profile(1, job.Operations.Length)),
        ];
        _work = new(shop.Operations.Length);
        foreach (var operation in open)
            _work[operation.Index].Profiles = new Profile[2 + operation.Seats.GetOffsetAndLength(shop.SeatCount).Length];

        Operation[] Earlier(Operation operation) => [.. operation.StepsBefore, .. operation.After];
        Operation[] Later(Operation operation) => [.. operation.StepsAfter, .. operation.Awaiting];
        _forward = new Side(shop, operation => Earlier(operation).Where(each => each.StartedAt is null).Select(each => new Arc(each.Index, each.WaitAfter)));
        _backward = new Side(shop, operation => Later(operation).Select(each => new Arc(each.Index, operation.WaitAfter)));
    }

    /// <summary>What an operation must follow in one direction, and the wait between.</summary>
    public Arc[] Before(int operation, bool isBackward) => (isBackward ? _backward : _forward).Before[operation];

    /// <summary>Gives an operation its machine, and for each need a resource that stands for all its peers.</summary>
    public void Choose(MachineOption option, int[] wishes)
    {
        var operation = option.Operation;
        ref var work = ref _work[operation.Index];
        (work.Duration, work.Count) = (option.Duration, 0);
        if (option.OccupiesMachine)
        {
            work.Profiles[work.Count++] = _profiles[option.MachineIndex];
            if (operation.GroupMates.Length > 1)
                work.Profiles[work.Count++] = _profiles[_shop.Machines.Length + _shop.Resources.Length + option.JobIndex];
        }
        for (int need = 0; need < option.Needs.Length; need++)
        {
            // Two needs that are met from the same peers are counted as one, which the draft puts right.
            var profile = _profiles[_shop.Machines.Length + _shop.Resources[wishes[option.FirstSeat + need]].Peers[0].Index];
            if (Array.IndexOf(work.Profiles, profile, 0, work.Count) < 0)
                work.Profiles[work.Count++] = profile;
        }
        _forward.Heads[operation.Index] = _shop.Outset.EarliestStart(option);
    }

    /// <summary>Sets what is added to a job's completion, or <see cref="Timing.Never"/> if it does not count.</summary>
    public void SetOffset(Job job, long offset)
    {
        foreach (var operation in job.Operations)
            _backward.Heads[operation.Index] = operation.StepsAfter.IsEmpty ? Math.Max(offset, NoTail) : NoTail;
    }

    /// <summary>Packs a list in which each operation comes after all that it must follow.</summary>
    /// <returns>The greatest completion plus offset; or, as soon as that is known to pass the limit, some value above it.</returns>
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
                ready = Timing.Max(ready, ends[arc.Operation] + arc.Wait);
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

    internal readonly record struct Arc(int Operation, long Wait);

    private struct Work
    {
        public Profile[] Profiles;
        public long Duration;
        public int Count;
    }

    /// <summary>The shop as it is seen in one direction of time. One's heads are the other's tails.</summary>
    private sealed class Side(Shop shop, Func<Operation, IEnumerable<Arc>> before)
    {
        public Arc[][] Before { get; } = [.. shop.Operations.Select(operation => before(operation).ToArray())];

        public NodeArray<long> Heads { get; } = new(shop.Operations.Length);
    }
}
