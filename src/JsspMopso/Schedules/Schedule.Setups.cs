namespace JsspMopso;

// What goes on at a machine around an operation: its setup, its load, and the time for which it blocks.
public sealed partial class Schedule
{
    private ILookup<(Machine, long End), Operation> Loads =>
        field ??= Operations.Where(work => work.Option.IsInOven).ToLookup(work => (work.Machine, work.End), work => work.Operation);

    /// <summary>The setup before an operation, or null if it needs none. Of a load, only the first step has one.</summary>
    /// <exception cref="ArgumentException">The operation belongs to another shop.</exception>
    public ScheduledSetup? SetupOf(Operation operation)
    {
        var work = this[operation];
        return _bookings.SetupOf(operation.Index) is { IsMade: true } booked ? new(operation, Shop.Resources[booked.Setter], booked.Start, booked.End)
            : SetupBefore(operation) is > 0 and var setup ? new(operation, null, Timing.Before(work.Start, setup, work.Option.Calendar), work.Start)
            : null;
    }

    /// <summary>The setups that a resource does, in order.</summary>
    public IReadOnlyList<ScheduledSetup> SetupsBy(Resource setter) =>
    [
        .. from operation in Shop.HasSetters ? Shop.Operations : []
           let booked = _bookings.Setups[operation.Index]
           where booked.IsMade && Shop.Resources[booked.Setter] == setter
           orderby booked.Start
           select new ScheduledSetup(operation, setter, booked.Start, booked.End),
    ];

    /// <summary>The operations that are in an oven together with one, itself among them. Outside an oven it is alone.</summary>
    /// <exception cref="ArgumentException">The operation belongs to another shop.</exception>
    public IReadOnlyList<Operation> LoadWith(Operation operation) =>
        this[operation] is { Option.IsInOven: true } work ? [.. Loads[(work.Machine, work.End)]] : [operation];

    /// <summary>When an operation's job leaves its machine: at its end or, if it <see cref="Operation.Blocks"/>, as the next step starts.</summary>
    /// <exception cref="ArgumentException">The operation belongs to another shop.</exception>
    public long LeavesAt(Operation operation) => this[operation] is var work && work.Option.OccupiesMachine && operation is { Blocks: true, Next: { } next }
        ? Math.Max(work.End, this[next].Start)
        : work.End;

    /// <summary>When a job's first step starts, which is when to release it to the floor.</summary>
    /// <exception cref="ArgumentException">The job belongs to another shop.</exception>
    public long Start(Job job)
    {
        ArgumentNullException.ThrowIfNull(job);
        Shop.RequireOwn(job.Operations[0], nameof(job));
        return View.Start(job);
    }

    internal LoadShape ShapeOfLoad(Operation operation)
    {
        var load = LoadWith(operation);
        return new(_bookings.LengthOf(this[operation].Option), load.Sum(step => step.Size), load.Any(step => this[step].Option.MustAvoidBreaks));
    }
}
