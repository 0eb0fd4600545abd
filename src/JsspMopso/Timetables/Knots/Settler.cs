using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>Gives a list of operations its earliest times under the knots, which placing them one by one cannot. Not thread-safe.</summary>
internal sealed class Settler(Network network)
{
    private readonly Timetable _timetable = new(network.Shop);

    private Knots Knots => _timetable.Heads.Knots!;

    public ScheduleView View => _timetable.View;

    /// <summary>Whether every limit on waiting is kept.</summary>
    public bool KeepsWaits() => !network.HasBackArcs || network.Open.All(operation => Knots.MissOf(operation) == 0);

    /// <param name="placed">The options, the crews and the loads, in times that may be too early.</param>
    /// <param name="order">The open operations, each after all that it follows.</param>
    /// <param name="joins">By operation, whether it is to join the load before it if it fits, even if that must wait for it. May be null.</param>
    /// <param name="ignoresWaits">Whether every limit on waiting is left loose.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Settle(ScheduleView placed, ReadOnlySpan<int> order, bool[]? joins, bool ignoresWaits)
    {
        _timetable.TakeOrders(placed, order);
        Knots.Deters = false;
        Knots.Take(placed);
        foreach (int operation in joins is null ? [] : order)
            Knots.SetJoins(operation, joins![operation] && _timetable.Heads.OptionOf(operation).IsInOven);
        _timetable.Heads.Settling!.RunAfresh(ignoresWaits: ignoresWaits);
    }
}
