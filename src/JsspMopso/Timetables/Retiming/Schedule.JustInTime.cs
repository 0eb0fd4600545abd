namespace JsspMopso;

public sealed partial class Schedule
{
    /// <summary>The same orders, with all work as late as it can go, so that the floor holds nothing that is not yet needed.</summary>
    /// <remarks>No job ends after both its present end and its due date less the buffer. One without a due date ends as it does, unless it is a part.</remarks>
    /// <param name="buffer">How long before its due date a job should be done, in ticks.</param>
    /// <exception cref="InvalidInputException">The buffer is negative.</exception>
    public Schedule JustInTime(long buffer)
    {
        TimeRange.RequireAmount(buffer, "buffer", "just in time");
        return new Postponement(this).Within(job => job.Due - buffer);
    }

    /// <inheritdoc cref="JustInTime(long)"/>
    public Schedule JustInTime(TimeSpan buffer) => JustInTime(ShopClock.Required(Shop.Clock).ToTicks(buffer));
}
