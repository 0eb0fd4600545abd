namespace JsspMopso;

/// <summary>Finds the frozen work that would keep its machine idle for want of material or a part.</summary>
/// <remarks>
/// That is work which cannot be ready when it was planned to start, because it or its job is released later or it waits for new work; or
/// which the work before it cannot reach within the frozen time at all. What merely slips within that time stays frozen.
/// </remarks>
/// <param name="shop">The shop, with nothing frozen yet.</param>
/// <param name="frozen">The work to freeze.</param>
/// <param name="until">The end of the frozen time, or null if only the shop itself has frozen work.</param>
internal sealed class Shortages(Shop shop, IEnumerable<Operation> frozen, long? until)
{
    private readonly HashSet<Operation> _frozen = [.. frozen];
    private readonly long[] _ends = [.. shop.Outset.Ends];

    // By operation: whether it is new, or is late for want of something.
    private readonly bool[] _isWanting = new bool[shop.Operations.Length];

    /// <summary>Each such operation, and what it lacks.</summary>
    public IEnumerable<(Operation Operation, string Lack)> Find()
    {
        foreach (var operation in shop.InPrecedenceOrder.Where(operation => operation.StartedAt is null))
        {
            var planned = shop.Previous?.Placements[operation.Index];
            long ready = operation.Predecessors.Select(before => ReadyAfter(before, operation)).Append(shop.Now).Append(operation.Job.Release).Max();
            _ends[operation.Index] = EarliestEnd(operation, ready, planned);
            string? lack = planned is { } old ? Lack(operation, Math.Max(shop.Now, old.Start)) : null;
            _isWanting[operation.Index] = planned is null || lack is not null;
            if (lack is not null && _frozen.Contains(operation))
                yield return (operation, lack);
        }
    }

    private long ReadyAfter(Operation before, Operation operation)
    {
        long end = _ends[before.Index];
        bool overlaps = operation.Overlapped == before && !operation.After.Contains(before);
        return before.WaitAfter + (overlaps ? before.Options.Min(option => Overlap.Handover(end, option, option.Calendar)) : end);
    }

    private long EarliestEnd(Operation operation, long ready, Placement? planned)
    {
        var kept = _frozen.Contains(operation) && planned is { } work ? operation.OptionOf(work) : null;
        return (kept is null ? operation.Options : [kept]).Min(option => Timing.End(Math.Max(ready, shop.Outset.EarliestStart(option)), option));
    }

    private string? Lack(Operation operation, long due)
    {
        if (operation.Job.Release > due)
            return $"its job is not released until {shop.Wording.Moment(operation.Job.Release)}";
        if (operation.OwnRelease > due)
            return $"it may not start before {shop.Wording.Moment(operation.OwnRelease)}";
        var late = operation.Predecessors.Where(before => ReadyAfter(before, operation) > due);
        return late.FirstOrDefault(before => _isWanting[before.Index] || ReadyAfter(before, operation) >= until) is { } awaited
            ? $"it waits for {awaited}, which cannot be ready before {shop.Wording.Moment(ReadyAfter(awaited, operation))}"
            : null;
    }
}
