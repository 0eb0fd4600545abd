using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>Draws annealing's moves of idle time: an operation waits for another to end, or waits less than it did.</summary>
/// <remarks>A constraint does not say where it is broken. So machines on which a hold has helped are tried more often.</remarks>
internal sealed class HoldMoves(ScheduleGraph graph, Holds holds)
{
    private const double EasingShare = 0.5, LiftingShare = 0.5;

    // How often an operation is drawn again, in search of one on a machine that is known to matter.
    private const int Draws = 6;

    private readonly Heads _heads = graph.Heads;
    private readonly bool[] _matters = new bool[graph.Network.MachineCount];
    private (int Operation, long Hold, int Awaited) _last;

    public void Begin() => Array.Clear(_matters);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryMove(SeededRandom random)
    {
        int held = random.Chance(EasingShare) ? NextHeld(random.Next(graph.Order.Count)) : -1;
        int operation = held >= 0 ? held : Draw(random);
        long start = graph.View[graph.Shop.Operations[operation]].Start;
        if (held >= 0 && random.Chance(LiftingShare))
            return Hold(operation, Timing.Never, operation);

        int other = Nearest(start, later: held < 0, random);
        return other >= 0 && Hold(operation, _heads.End[other], other);
    }

    /// <summary>Call when the last move has lessened a breach.</summary>
    public void NoteHelp() => _matters[MachineOf(_last.Operation)] = _matters[MachineOf(_last.Awaited)] = true;

    public void Undo() => holds.Set(_last.Operation, _last.Hold);

    private bool Hold(int operation, long time, int awaited)
    {
        _last = (operation, holds.Times[operation], awaited);
        holds.Set(operation, time);
        return true;
    }

    private int MachineOf(int operation) => _heads.OptionOf(operation).MachineIndex;

    private int Draw(SeededRandom random)
    {
        int operation = -1;
        for (int draws = 1 + random.Next(2 * Draws); draws > 0 && (operation < 0 || !_matters[MachineOf(operation)]); draws--)
            operation = graph.Order.Operations[random.Next(graph.Order.Count)];
        return operation;
    }

    /// <summary>The first operation with a hold from a place in the order on, going round; or -1.</summary>
    private int NextHeld(int place)
    {
        for (int left = graph.Order.Count; left > 0; left--, place = (place + 1) % graph.Order.Count)
        {
            if (holds.Times[graph.Order.Operations[place]] != Timing.Never)
                return graph.Order.Operations[place];
        }
        return -1;
    }

    /// <summary>The operation of a drawn machine that ends next after a time, or last before it; or -1. Started work counts too.</summary>
    private int Nearest(long time, bool later, SeededRandom random)
    {
        (int Operation, long Distance) nearest = (-1, long.MaxValue);
        int drawn = random.Chance(1 - (double)graph.Order.Count / graph.Network.OperationCount) ? random.Next(graph.Network.OperationCount) : Draw(random);
        foreach (var option in graph.Network.OptionsOn(MachineOf(drawn)))
        {
            long distance = later ? _heads.End[option.OperationIndex] - time : time - _heads.End[option.OperationIndex];
            if (distance > 0 && distance < nearest.Distance && _heads.Choice[option.OperationIndex] == option.Index)
                nearest = (option.OperationIndex, distance);
        }
        return nearest.Operation;
    }
}
