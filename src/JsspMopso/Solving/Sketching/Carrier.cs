namespace JsspMopso;

/// <summary>Places a shop's operations in the order in which their counterparts start in a schedule of another. Not thread-safe.</summary>
/// <param name="shop">The shop to place in. It has the other's resources or none, and with one order of jobs it has its jobs too.</param>
/// <param name="counterpart">The option of this shop that stands for one of the other.</param>
internal sealed class Carrier(Shop shop, Func<MachineOption, MachineOption> counterpart)
{
    private readonly ListDraft _draft = new(shop);
    private readonly double[] _ranks = new double[shop.Operations.Length];

    /// <returns>Null if the order of jobs cannot be kept.</returns>
    public Schedule? Carry(Schedule schedule)
    {
        var view = schedule.View;
        StartOrder.Rank(view, _ranks);
        Array.Fill(_draft.Wishes, Crews.Nobody);
        for (int operation = 0; operation < _ranks.Length; operation++)
        {
            var from = view.OptionOf(operation);
            var to = counterpart(from);
            (_draft.Keys[to.OperationIndex], _draft.Choices[to.OperationIndex]) = (_ranks[operation], to.Index);
            if (from.Needs.Length == to.Needs.Length)
                Array.Copy(view.Held, from.FirstSeat, _draft.Wishes, to.FirstSeat, to.Needs.Length);
        }
        if (shop.SameOrder)
            JobOrders.KeptBy(view)!.Jobs.CopyTo(_draft.Jobs, 0);

        _draft.PicksCrews = !schedule.Shop.HasNeeds;
        return _draft.TryPlace() ? _draft.View.ToSchedule() : null;
    }
}
