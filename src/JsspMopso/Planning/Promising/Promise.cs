namespace JsspMopso;

/// <summary>
/// The earliest date found for a new order that makes no other order later than both its due date and its present end. Immutable.
/// </summary>
/// <remarks>
/// An order without a due date keeps its present end, unless it is a part of another. A hard rule, such as the new order's
/// deadline, outranks all this: see <see cref="MakesLate"/>.
/// </remarks>
public sealed class Promise
{
    internal Promise(Job job, Schedule plan, IEnumerable<Job> makesLate, IEnumerable<EarlierDate> earlier)
    {
        (Job, Plan) = (job, plan);
        MakesLate = [.. makesLate];
        EarlierDates = [.. earlier.Where(each => each.Date < Date)];
    }

    /// <summary>The new order.</summary>
    public Job Job { get; }

    /// <summary>When it ends in the <see cref="Plan"/>.</summary>
    public long Date => Plan.Completion(Job);

    /// <summary>
    /// The plan that keeps this promise, and all that were given with it. If no way was found to keep a hard rule, it has
    /// breaches.
    /// </summary>
    public Schedule Plan { get; }

    /// <summary>The orders that had to give way so that a hard rule is kept, the hardest hit first. Mostly there are none.</summary>
    public ImmutableArray<Job> MakesLate { get; }

    /// <summary>What the order waits for in that plan, the longest first: machines, people, material, parts and time off.</summary>
    /// <remarks>A break is time off, unless it names a machine that is down or a resource that is away.</remarks>
    public IReadOnlyList<TimeSpent> HeldBackBy =>
        [.. new TimeAccounts(Plan) { NamesDowntime = true }.TimeOf(Job)
            .Where(part => part.Use is not (TimeUse.Work or TimeUse.RouteWait))];

    /// <summary>
    /// The dates that could be had at other orders' cost, the latest first. Each makes more of them late than the one before.
    /// </summary>
    public ImmutableArray<EarlierDate> EarlierDates { get; }

    /// <summary>
    /// Finds dates for the jobs that a replan's old plan lacks, in the shop's order. Each date that is given binds the next.
    /// </summary>
    /// <remarks>
    /// A new job that another waits for is planned with that one. For a better date, any work may move that is not frozen or
    /// pinned. An order whose deadline presses goes ahead of the other new ones.
    /// </remarks>
    /// <param name="today">The shop that <see cref="Replan.Build"/> gives, with the new orders.</param>
    /// <param name="solver">
    /// Its limits, seed and constraints count, and its objectives do not. A time limit is for all the orders, and those for
    /// which no time is left go last.
    /// </param>
    /// <param name="cancellationToken">Ends the work early. The dates are then later, but still hold.</param>
    /// <exception cref="InvalidInputException">The shop does not suit a constraint.</exception>
    public static ImmutableArray<Promise> For(Shop today, Solver solver, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(today);
        ArgumentNullException.ThrowIfNull(solver);
        return Telemetry.Trace("promise", today, new Promiser(today, solver, cancellationToken).PromiseAll);
    }
}

/// <summary>A date before a <see cref="Promise"/>, and what it would cost. Immutable.</summary>
public sealed class EarlierDate
{
    internal EarlierDate(long date, Schedule plan, ImmutableArray<Job> makesLate) => (Date, Plan, MakesLate) = (date, plan, makesLate);

    /// <summary>When the new order would end.</summary>
    public long Date { get; }

    /// <summary>The plan that has it so. Its shop lacks the new orders that are promised after this one.</summary>
    public Schedule Plan { get; }

    /// <summary>The jobs of that plan that would end after both their due dates and their present ends, the hardest hit first.</summary>
    public ImmutableArray<Job> MakesLate { get; }
}
