namespace JsspMopso;

/// <summary>An objective that is the sum, over jobs, of a cost of the job's completion.</summary>
/// <remarks>Declaring this form gives an objective its value, its lower bound, and a search whose steps cost the same in a shop of any size.</remarks>
public interface ISumObjective : IObjective
{
    /// <summary>
    /// What a job costs if it is complete at a time. It must never fall as the time grows, unless
    /// <see cref="IObjective.LaterCanBeBetter"/>.
    /// </summary>
    /// <remarks>It is also asked about times that no schedule gives the job, from its release up to <see cref="Shop.Horizon"/>.</remarks>
    long Cost(Job job, long completion);

    /// <inheritdoc/>
    long IObjective.Evaluate(ScheduleView schedule)
    {
        long sum = 0;
        foreach (var job in schedule.Shop.Jobs)
            sum = checked(sum + Cost(job, schedule.Completion(job)));
        return sum;
    }

    /// <inheritdoc/>
    long? IObjective.LowerBound(Shop shop)
    {
        if (LaterCanBeBetter)
            return null;
        var bounds = new LowerBounds(shop);
        return shop.Jobs.Sum(job => Cost(job, bounds.Completion(job)));
    }
}
