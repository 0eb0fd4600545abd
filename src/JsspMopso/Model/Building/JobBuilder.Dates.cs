namespace JsspMopso;

// The same calls with dates and lengths of time, for a shop that has a clock. An instant needs its time zone too.
public sealed partial class JobBuilder
{
    private ShopClock Clock => _shop.RequiredClock;

    /// <inheritdoc cref="Release(long)"/>
    public JobBuilder Release(DateTime time) => Release(Clock.ToTicks(time));

    /// <inheritdoc cref="Release(long)"/>
    public JobBuilder Release(DateTimeOffset time) => Release(Clock.ToTicks(time));

    /// <inheritdoc cref="Due(long)"/>
    public JobBuilder Due(DateTime time) => Due(Clock.ToTicksRoundedDown(Clock.Until(time)));

    /// <inheritdoc cref="Due(long)"/>
    public JobBuilder Due(DateTimeOffset time) => Due(Clock.ToTicksRoundedDown(Clock.Until(time)));

    /// <inheritdoc cref="Deadline(long)"/>
    public JobBuilder Deadline(DateTime time) => Deadline(Clock.ToTicksRoundedDown(Clock.Until(time)));

    /// <inheritdoc cref="Deadline(long)"/>
    public JobBuilder Deadline(DateTimeOffset time) => Deadline(Clock.ToTicksRoundedDown(Clock.Until(time)));

    /// <inheritdoc cref="NotBefore(long)"/>
    public JobBuilder NotBefore(DateTime time) => NotBefore(Clock.ToTicks(time));

    /// <inheritdoc cref="NotBefore(long)"/>
    public JobBuilder NotBefore(DateTimeOffset time) => NotBefore(Clock.ToTicks(time));

    /// <inheritdoc cref="NotAfter(long)"/>
    public JobBuilder NotAfter(DateTime time) => NotAfter(Clock.ToTicksRoundedDown(Clock.Until(time)));

    /// <inheritdoc cref="NotAfter(long)"/>
    public JobBuilder NotAfter(DateTimeOffset time) => NotAfter(Clock.ToTicksRoundedDown(Clock.Until(time)));

    /// <inheritdoc cref="StartedAt(long)"/>
    public JobBuilder StartedAt(DateTime time) => StartedAt(Clock.ToTicks(time));

    /// <inheritdoc cref="StartedAt(long)"/>
    public JobBuilder StartedAt(DateTimeOffset time) => StartedAt(Clock.ToTicks(time));

    /// <inheritdoc cref="EndedAt(long)"/>
    public JobBuilder EndedAt(DateTime time) => EndedAt(Clock.ToTicks(time));

    /// <inheritdoc cref="EndedAt(long)"/>
    public JobBuilder EndedAt(DateTimeOffset time) => EndedAt(Clock.ToTicks(time));

    /// <inheritdoc cref="On(string, long)"/>
    public JobBuilder On(string machine, TimeSpan duration) => On(machine, ToTicks(duration));

    /// <inheritdoc cref="OrOn(string, long)"/>
    public JobBuilder OrOn(string machine, TimeSpan duration) => OrOn(machine, ToTicks(duration));

    /// <inheritdoc cref="WaitAfter(long)"/>
    public JobBuilder WaitAfter(TimeSpan duration) => WaitAfter(ToTicks(duration));

    /// <inheritdoc cref="OverlapAfter(long)"/>
    public JobBuilder OverlapAfter(TimeSpan work) => OverlapAfter(ToTicks(work));

    /// <inheritdoc cref="LastBatch(long)"/>
    public JobBuilder LastBatch(TimeSpan work) => LastBatch(ToTicks(work));

    /// <inheritdoc cref="Fixed(long)"/>
    public JobBuilder Fixed(TimeSpan work) => Fixed(ToTicks(work));

    /// <inheritdoc cref="MaxWait(long)"/>
    public JobBuilder MaxWait(TimeSpan duration) => MaxWait(duration < TimeSpan.Zero ? ToTicks(duration) : Clock.ToTicksRoundedDown(duration));

    /// <inheritdoc cref="Setup(long)"/>
    public JobBuilder Setup(TimeSpan duration) => Setup(ToTicks(duration));

    /// <inheritdoc cref="StepDue(long, long, long)"/>
    public JobBuilder StepDue(DateTime time, long earlyWeight, long weight) => StepDue(Clock.ToTicksRoundedDown(Clock.Until(time)), earlyWeight, weight);

    /// <inheritdoc cref="Remaining(long)"/>
    public JobBuilder Remaining(TimeSpan duration) => Remaining(ToTicks(duration));

    // A negative duration must stay negative to be refused, however short it is.
    private long ToTicks(TimeSpan duration) => duration < TimeSpan.Zero
        ? throw new InvalidInputException($"Job '{Name}' is given the negative duration {duration}.")
        : Clock.ToTicks(duration);
}
