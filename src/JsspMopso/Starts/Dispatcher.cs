namespace JsspMopso;

/// <summary>Schedules a shop in one pass, as a foreman would. The results start the swarm, and are the baseline that it should beat.</summary>
public static class Dispatcher
{
    /// <summary>Whenever a machine is free, it picks a waiting operation by the rule, and that goes to whichever of its machines ends it first.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The rule is not one of the enumeration's.</exception>
    public static Schedule Dispatch(Shop shop, DispatchRule rule)
    {
        ArgumentNullException.ThrowIfNull(shop);
        return new RuleDispatcher(shop, rule).Dispatch().ToSchedule();
    }
}
