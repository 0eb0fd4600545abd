namespace JsspMopso;

// The calls that say when a step may run, and what it asks of its machine besides its duration.
public sealed partial class JobBuilder
{
    /// <summary>Sets the elapsed time, such as transport or drying, between the last step and the next.</summary>
    public JobBuilder WaitAfter(long duration)
    {
        LastStep = LastStep with { WaitAfter = TimeRange.RequireAmount(duration, "wait", StepLabel) };
        return this;
    }

    /// <summary>Lets the next step start once this much of the last step's working time is done, as when the first pieces are sent ahead.</summary>
    /// <remarks>
    /// Any wait still lies between, and the next step ends no sooner than its <see cref="LastBatch(long)"/> after that wait.
    /// </remarks>
    public JobBuilder OverlapAfter(long work)
    {
        LastStep = LastStep with { OverlapAfter = TimeRange.RequireAmount(work, "work before the overlap", StepLabel) };
        return this;
    }

    /// <summary>Sets the last step's own earliest start, such as the date of its material. The steps before it may run sooner.</summary>
    public JobBuilder NotBefore(long time)
    {
        LastStep = LastStep with { NotBefore = TimeRange.RequireTime(time, "earliest start", StepLabel) };
        return this;
    }

    /// <summary>Sets the last step's own latest end, which is hard.</summary>
    public JobBuilder NotAfter(long time)
    {
        LastStep = LastStep with { NotAfter = TimeRange.RequireTime(time, "latest end", StepLabel) };
        return this;
    }

    /// <summary>Sets the most elapsed time from the last step's end to the next step's start. It is hard, and 0 is no wait at all.</summary>
    public JobBuilder MaxWait(long duration)
    {
        LastStep = LastStep with { MaxWait = TimeRange.RequireAmount(duration, "longest wait", StepLabel) };
        return this;
    }

    /// <summary>Keeps the job on the last step's machine until its next step starts, as when there is nowhere to put it down.</summary>
    public JobBuilder Blocks()
    {
        LastStep = LastStep with { Blocks = true };
        return this;
    }

    /// <summary>Sets the last step's own setup on the machine that was named last. It adds to any changeover, and may run before the job arrives.</summary>
    public JobBuilder Setup(long duration) => ChangeLastOption(option => option with { Setup = TimeRange.RequireAmount(duration, "setup", StepLabel) });

    /// <summary>Sets how much of an oven's capacity the last step takes. The default is 1.</summary>
    public JobBuilder Size(long size)
    {
        LastStep = LastStep with { Size = TimeRange.RequireAmount(size, "size", StepLabel) };
        return this;
    }

    /// <summary>Gives the last step a due date of its own, and the cost of each tick early and late. They count in <c>earliness-tardiness</c> only.</summary>
    public JobBuilder StepDue(long time, long earlyWeight, long weight)
    {
        TimeRange.RequireAmount(earlyWeight, "early weight", StepLabel);
        TimeRange.RequireAmount(weight, "weight", StepLabel);
        LastStep = LastStep with { Due = new StepDue(TimeRange.RequireTime(time, "due date", StepLabel), earlyWeight, weight) };
        return this;
    }
}
