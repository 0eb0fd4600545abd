namespace JsspMopso;

/// <summary>An objective that is the maximum, over jobs, of completion plus an offset.</summary>
/// <remarks>Declaring this form gives an objective its value, its lower bound and the tabu search.</remarks>
public interface IMaxObjective : IObjective
{
    /// <summary>The least value that the objective takes, such as 0 for a tardiness.</summary>
    long Floor => long.MinValue;

    /// <summary>What is added to a job's completion, within plus or minus 10^17, or null if the job does not count.</summary>
    long? Offset(Job job);

    /// <inheritdoc/>
    bool IObjective.IsTime => true;

    /// <inheritdoc/>
    long IObjective.Evaluate(ScheduleView schedule)
    {
        long value = schedule.Shop.Jobs.IsEmpty ? Math.Max(Floor, 0) : Floor;
        foreach (var job in schedule.Shop.Jobs)
        {
            if (Offset(job) is { } offset)
                value = Math.Max(value, schedule.Completion(job) + offset);
        }
        return value;
    }

    /// <inheritdoc/>
    long? IObjective.LowerBound(Shop shop) => Math.Max(Floor, shop.Jobs.IsEmpty ? 0 : new LowerBounds(shop).MaxCompletion(Offset));
}
