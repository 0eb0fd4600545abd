using System.Collections.Concurrent;

namespace JsspMopso.Orleans;

/// <summary>The solver's archive on an island: the door through which schedules leave and arrive while it runs.</summary>
/// <param name="front">All that the island has found or been sent. It is also the lock between the solver and the grain.</param>
internal sealed class IslandArchive(SharedFront front) : IArchive
{
    // The rest of the guides come from the whole front, as neighbouring shares help each other.
    private const double OwnShare = 0.75;

    private readonly ParetoArchive _archive = new(front.Shop);
    private readonly ConcurrentQueue<Solution> _arrivals = new();
    private volatile IslandOrders? _orders;

    public IReadOnlyList<Solution> Members => _archive.Members;

    public bool RanksBreaches => true;

    public bool Offer(Solution solution)
    {
        bool gained = _archive.Offer(solution);
        if (gained)
        {
            lock (front)
                front.Add(solution);
        }
        while (_arrivals.TryDequeue(out var arrival))
            gained |= _archive.Offer(arrival);
        return gained;
    }

    /// <summary>Mostly a member of this island's share: the front is cut into equal runs in order of the first objective.</summary>
    public Solution PickGuide(Random random)
    {
        if (_orders is not { Shares: > 1 } orders || random.NextDouble() >= OwnShare)
            return Members[random.Next(Members.Count)];
        return Members.OrderBy(member => member.Values[0]).ElementAt((int)((orders.Share + random.NextDouble()) / orders.Shares * Members.Count) % Members.Count);
    }

    public (long[][] Points, PackedSchedule[] Schedules) Export(long[][] coordinatorPoints)
    {
        lock (front)
            return (front.Points, front.Beyond(coordinatorPoints));
    }

    public void Import(IslandOrders orders)
    {
        _orders = orders;
        foreach (var solution in orders.Schedules.Select(front.Unpack).OfType<Solution>())
        {
            lock (front)
                front.Add(solution);
            _arrivals.Enqueue(solution);
        }
    }
}
