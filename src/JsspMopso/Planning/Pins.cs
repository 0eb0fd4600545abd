namespace JsspMopso;

/// <summary>
/// Pins steps where a plan has them. They stay there through edits, solves, files and replans, until they are unpinned.
/// </summary>
/// <remarks>
/// Pins belong to the shop, so each call gives the same plan in a new <see cref="Schedule.Shop"/>, which is the one to solve or save.
/// Its jobs and operations are new objects with the same indices. Steps that have started are passed over.
/// </remarks>
public static class Pins
{
    /// <summary>Keeps steps on their machines, and leaves their times and resources free.</summary>
    /// <exception cref="ArgumentException">A step belongs to another shop.</exception>
    public static Schedule PinMachine(this Schedule plan, params IEnumerable<Operation> steps) =>
        Repin(plan, steps, work => new Pin(work.Machine.Name));

    /// <summary>
    /// Keeps steps on their machines, at their starts and with their resources. For a whole order, pass its operations.
    /// </summary>
    /// <exception cref="ArgumentException">A step belongs to another shop.</exception>
    public static Schedule PinTime(this Schedule plan, params IEnumerable<Operation> steps) =>
        Repin(plan, steps, work =>
            new Pin(work.Machine.Name, work.Start, plan.ResourcesOf(work.Operation).Select(resource => resource.Name)));

    /// <summary>Frees steps of any pin. They stay where they are until something moves them.</summary>
    /// <exception cref="ArgumentException">A step belongs to another shop.</exception>
    public static Schedule Unpin(this Schedule plan, params IEnumerable<Operation> steps) => Repin(plan, steps, _ => null);

    private static Schedule Repin(Schedule plan, IEnumerable<Operation> steps, Func<ScheduledOperation, Pin?> pinOf)
    {
        ArgumentNullException.ThrowIfNull(plan);
        var open = steps.Select(step => plan[step]).Where(work => work.Operation.StartedAt is null);
        return plan.WithPins(open.Select(work => (work.Operation, pinOf(work))));
    }
}
