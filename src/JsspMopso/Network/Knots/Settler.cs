using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>Gives a list of operations its earliest times under the knots, which placing them one by one cannot. Not thread-safe.</summary>
internal sealed class Settler
{
    private readonly Network _network;
    private readonly Links _links;
    private readonly Ties _ties;
    private readonly TopologicalOrder _order;
    private readonly Heads _heads;

    public Settler(Network network)
    {
        (_network, _links) = (network, new Links(network));
        _ties = new Ties(network, _links, mayHold: true);
        _order = new TopologicalOrder(network, _links, _ties);
        _heads = new Heads(network, _links, _ties, _order);
        Holds = new Holds(network, _ties, _order, _heads);
        Knots.Deters = false;
    }

    public Knots Knots => _heads.Knots!;

    public ScheduleView View => new(_network.Shop, _heads.Choice.Items, _heads.End.Items, _ties.Held, _heads.Bookings, _links.MachineSuccessor.Items);

    private Holds Holds { get; }

    /// <summary>Whether every limit on waiting is kept.</summary>
    public bool KeepsWaits() => !_network.HasBackArcs || _network.Open.All(operation => Knots.MissOf(operation) == 0);

    /// <param name="placed">The options, the crews and the loads, in times that may be too early.</param>
    /// <param name="order">The open operations, each after all that it follows.</param>
    /// <param name="joins">By operation, whether it is to join the load before it if it fits, even if that must wait for it. May be null.</param>
    /// <param name="holds">By operation, a time before which it is held back. May be null.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Settle(ScheduleView placed, ReadOnlySpan<int> order, bool[]? joins, long[]? holds)
    {
        placed.Held.CopyTo(_ties.Held, 0);
        order.CopyTo(_order.Operations.Items);
        _order.NotePlaces(0, _order.Count - 1);
        for (int operation = 0; operation < _links.OperationCount; operation++)
            _heads.Choose(operation, placed.OptionOf(operation));
        for (int place = order.Length - 1; place >= 0; place--)
            PutFirst(_heads.OptionOf(order[place]));

        Knots.Take(placed);
        foreach (int operation in order)
        {
            Holds.Note(operation, holds?[operation] ?? Timing.Never);
            if (joins is not null && _heads.OptionOf(operation).IsInOven)
                Knots.SetJoins(operation, joins[operation] && _links.IsOperation(_links.MachinePredecessor[operation]));
        }
        _heads.Settling!.RunAfresh();
    }

    private void PutFirst(MachineOption option)
    {
        int operation = option.OperationIndex, need = 0;
        _links.Move(operation, option.OccupiesMachine ? _links.NodeOfMachine(option.MachineIndex) : _links.None);
        foreach (int slot in _ties.SeatsOf(operation))
            _ties.Move(slot, need < option.Needs.Length ? _ties.SentinelOf(_ties.Held[option.FirstSeat + need++]) : _ties.None);
        if (_network.HasMates)
            _heads.MoveInJob(operation, _links.NodeOf(_network.Jobs[option.JobIndex]));
    }
}
