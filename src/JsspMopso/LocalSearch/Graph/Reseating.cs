using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>Moves operations within their groups and their resources' orders, and remembers how to put them back. It times nothing.</summary>
internal sealed class Reseating(Links links, Ties ties, Heads heads)
{
    private const int InJob = -1;

    // Two operations, each taken out of and put into its job and every seat.
    private readonly NodeArray<Entry> _log = new(4 * (SizeLimits.MaxNeeds + 1));
    private int _count;

    public void Begin() => _count = 0;

    /// <summary>Takes an operation out of the orders of its resources.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Release(int operation)
    {
        var option = heads.OptionOf(operation);
        for (int need = 0; need < option.Needs.Length; need++)
            Seat(option, need, ties.Held[option.FirstSeat + need], ties.None);
    }

    /// <summary>Gives one need of an option to a resource, just after a slot of that resource's order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Seat(MachineOption option, int need, int resource, int after)
    {
        int slot = ties.FirstSlot(option.OperationIndex) + need, seat = option.FirstSeat + need;
        _log[_count++] = new Entry(slot, ties.Previous(slot), seat, ties.Held[seat]);
        ties.Move(slot, after);
        ties.Held[seat] = resource;
    }

    /// <summary>Puts an operation just after another node of its job.</summary>
    public void MoveInJob(int operation, int after)
    {
        _log[_count++] = new Entry(operation, links.JobPredecessor[operation], InJob, 0);
        heads.MoveInJob(operation, after);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Undo()
    {
        while (_count > 0)
        {
            var (moved, after, seat, resource) = _log[--_count];
            if (seat == InJob)
            {
                heads.MoveInJob(moved, after);
                continue;
            }
            ties.Move(moved, after);
            ties.Held[seat] = resource;
        }
    }

    private readonly record struct Entry(int Moved, int After, int Seat, int Resource);
}
