namespace JsspMopso;

/// <summary>What a plan knew of a job as a whole. By it a replan tells the job from a new order of the same name. Immutable.</summary>
/// <param name="Release">The job's release.</param>
/// <param name="Due">Its due date, if any.</param>
/// <param name="Quantity">Its pieces, if it has a quantity.</param>
public sealed record PlannedOrder(long Release, long? Due, decimal? Quantity)
{
    /// <summary>See <see cref="Job.RemakeOf"/>.</summary>
    public string? RemakeOf { get; init; }

    /// <summary>A job that waits for the end of this one. By it a replan knows the parts of an order that has left the shop.</summary>
    public string? PartOf { get; init; }

    /// <summary>The job's end, if all of the plan's work starts as early as its orders allow. Null in a plan with idle time of its own.</summary>
    /// <remarks>A replan closes the gaps that news opens in the first kind of plan, and keeps those of the second.</remarks>
    public long? EarliestEnd { get; init; }

    /// <summary>The same in other ticks.</summary>
    internal PlannedOrder Converted(Func<long, long> moment) => this with
    {
        Release = moment(Release),
        Due = Due is { } due ? moment(due) : null,
        EarliestEnd = EarliestEnd is { } end ? moment(end) : null,
    };
}
