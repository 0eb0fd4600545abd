using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>Where a shop's previous plan had each operation that has not started. New and removed operations are passed over.</summary>
internal sealed class PreviousOrders
{
    public const int Nothing = -1;

    // A machine that the shop has lost.
    private const int Gone = -2;

    private readonly int[] _machines;
    private readonly int[] _predecessors;

    /// <param name="shop">The shop.</param>
    /// <param name="plan">A plan whose steps are numbered as the shop's are, as <see cref="PlanMatcher"/> leaves them.</param>
    public PreviousOrders(Shop shop, IEnumerable<Placement> plan)
    {
        Placements = new Placement?[shop.Operations.Length];
        foreach (var placement in plan)
        {
            if (shop.Find(placement) is { } operation)
                Placements[operation.Index] = placement;
        }

        int MachineOf(Operation operation) =>
            operation.StartedAt is null && Placements[operation.Index] is { } old ? shop.FindMachine(old.Machine)?.Index ?? Gone : Nothing;
        _machines = [.. shop.Operations.Select(MachineOf)];
        _predecessors = [.. _machines.Select(_ => Nothing)];
        var queued = shop.Operations.Where(operation => _machines[operation.Index] != Nothing && Placements[operation.Index] is { } old && old.End > old.Start);
        queued = queued.Where(operation => shop.Machines.ElementAtOrDefault(_machines[operation.Index]) is not { IsUnlimited: true });
        foreach (var order in queued.OrderBy(operation => Placements[operation.Index]!.Value.Start).GroupBy(operation => _machines[operation.Index]))
        {
            foreach (var (before, after) in order.Zip(order.Skip(1)))
                _predecessors[after.Index] = before.Index;
        }
    }

    /// <summary>By operation, started or not.</summary>
    public Placement?[] Placements { get; }

    /// <summary>Whether an operation is one of the previous plan's, and has not started.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Counts(int operation) => _machines[operation] != Nothing;

    /// <summary>Whether an operation that counts is changed on a machine, after another that counts or after <see cref="Nothing"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsChanged(int operation, int machine, int predecessor) => _machines[operation] != machine || _predecessors[operation] != predecessor;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int MachineOf(int operation) => _machines[operation];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int PredecessorOf(int operation) => _predecessors[operation];
}
