namespace JsspMopso;

/// <summary>A complete schedule as an objective sees it: read straight from the search's buffers, and valid for one call only.</summary>
/// <remarks>For speed, it does not check that a job or operation belongs to its shop.</remarks>
public readonly ref struct ScheduleView
{
    internal ScheduleView(Shop shop, int[] options, long[] ends)
    {
        Shop = shop;
        Options = options;
        Ends = ends;
    }

    /// <summary>The shop.</summary>
    public Shop Shop { get; }

    /// <summary>By operation, the index of the chosen option. The array may be longer than the shop needs.</summary>
    internal int[] Options { get; }

    /// <summary>By operation, the end. The array may be longer than the shop needs.</summary>
    internal long[] Ends { get; }

    /// <summary>An operation's machine and times.</summary>
    public ScheduledOperation this[Operation operation]
    {
        get
        {
            var option = Shop.Options[Options[operation.Index]];
            long end = Ends[operation.Index];
            return new ScheduledOperation(option, Timing.Start(end, option), end);
        }
    }

    /// <summary>The end of a job's last operation.</summary>
    public long Completion(Job job) => Ends[job.LastOperation];

    internal Schedule ToSchedule() => new(Shop, Options[..Shop.Operations.Length], Ends[..Shop.Operations.Length]);
}
