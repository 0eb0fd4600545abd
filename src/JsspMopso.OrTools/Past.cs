namespace JsspMopso.OrTools;

/// <summary>The started work, whose times are the same in every schedule and so are constants of the model.</summary>
internal sealed class Past
{
    private readonly Schedule? _any;

    public Past(Shop shop)
    {
        _any = shop.Operations.Any(operation => operation.StartedAt is not null) ? Dispatcher.Dispatch(shop, DispatchRule.ShortestProcessingTime) : null;
        Earliest = shop.Operations.Min(operation => operation.StartedAt ?? Math.Min(shop.Now, operation.Job.Release));
    }

    /// <summary>No operation or setup begins before this.</summary>
    public long Earliest { get; }

    /// <summary>Whether some of it cannot be finished, as its crew has no overtime left.</summary>
    public bool LacksOvertime => _any?.Breaches.Any(breach => breach is { Rule: "overtime", Operation.StartedAt: not null }) == true;

    public ScheduledOperation this[Operation started] => _any![started];

    public IEnumerable<string> CrewOf(Operation started) => _any!.ResourcesOf(started).Select(resource => resource.Name);

    public long Handover(Operation started) => _any!.HandoverOf(started);

    /// <summary>In order.</summary>
    public ScheduledOperation[] On(Machine machine) => [.. _any?.On(machine).Where(HasStarted) ?? []];

    public long? FreeFrom(Resource resource) => _any?.WorkOf(resource).Where(HasStarted).Max(work => (long?)work.End);

    private static bool HasStarted(ScheduledOperation work) => work.Operation.StartedAt is not null;
}
