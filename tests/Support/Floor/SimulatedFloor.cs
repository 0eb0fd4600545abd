namespace JsspMopso.Testing;

/// <summary>A shop floor that works to a plan hour by hour, while things go wrong. It shares no timing code with the library.</summary>
/// <remarks>No step starts before its planned time, and a free machine takes the first of its planned steps that can start.</remarks>
internal sealed class SimulatedFloor(Random random, bool hasIds)
{
    public const int Day = 24;

    public static readonly DateTime Monday = new(2027, 1, 18, 0, 0, 0);

    private const int ShiftStart = 6, ShiftEnd = 22;

    // The first two work round the clock, and the others and the operators a long day.
    private static readonly string[] s_machines = ["furnace", "wash", "saw", "mill", "lathe", "paint", "pack"];
    private static readonly string[] s_operators = ["Ana", "Ben"];

    private readonly List<(string Name, long From, long To)> _stops = [];

    public static IReadOnlyList<string> Machines => s_machines;

    public List<FloorOrder> Orders { get; } = [];

    public long Now { get; private set; }

    public IEnumerable<FloorStep> Steps => Orders.SelectMany(order => order.Steps);

    public void Stop(long from, long to) => _stops.Add((random.GetItems([.. s_machines, .. s_operators], 1)[0], from, to));

    /// <summary>Works until a time. What began then is seen only by the next day's replan.</summary>
    public void WorkUntil(long time)
    {
        for (; Now < time; Now++)
        {
            foreach (var step in Steps.Where(step => step.Start is null && step.Planned.Start <= Now).OrderBy(step => step.Planned.Start))
            {
                if (CanStart(step))
                    (step.Start, step.Overrun) = (Now, random.Next(5) == 0 ? random.Next(1, 15) : 0);
            }
            foreach (var step in Steps.Where(step => step is { Start: not null, IsDone: false } && step.Holders.All(Works)))
            {
                step.Worked++;
                step.End = step.Left == 0 ? Now + 1 : null;
            }
        }
    }

    /// <summary>Today's export: the open orders, their listed steps, and every stop so far. It says nothing of progress.</summary>
    public Shop Export()
    {
        var (from, to, days) = (new TimeOnly(ShiftStart, 0), new TimeOnly(ShiftEnd, 0), Enum.GetValues<DayOfWeek>());
        var shop = Shop.Builder().Clock(Monday, TimeSpan.FromHours(1)).Now(0);
        foreach (string name in s_machines)
            shop.Machine(name, HasShift(name) ? machine => machine.Shift(from, to, days) : null);
        foreach (string name in s_operators)
            shop.Resource(name, person => person.Shift(from, to, days));
        foreach (var stop in _stops)
        {
            _ = s_machines.Contains(stop.Name)
                ? shop.Machine(stop.Name, machine => machine.Unavailable(stop.From, stop.To))
                : shop.Resource(stop.Name, person => person.Unavailable(stop.From, stop.To));
        }
        foreach (var order in Orders.Where(order => order.RemakeOf is null))
            shop.Job(order.Name, job => Describe(job, order));
        return shop.Build();
    }

    private static bool HasShift(string name) => Array.IndexOf(s_machines, name) is not (0 or 1);

    private void Describe(JobBuilder job, FloorOrder order)
    {
        job.Release(order.Release).Due(order.Due).Quantity(FloorOrder.Quantity);
        foreach (var step in order.Listed)
        {
            job.On(step.Options[0].Machine, step.Options[0].Duration);
            foreach (var (machine, duration) in step.Options.Skip(1))
                job.OrOn(machine, duration);
            if (hasIds)
                job.Id(step.Id);
            if (step.NeedsOperator)
                job.Needs(s_operators);
        }
    }

    private bool Works(string name) =>
        (!HasShift(name) || Now % Day is >= ShiftStart and < ShiftEnd) && !_stops.Exists(stop => stop.Name == name && stop.From <= Now && Now < stop.To);

    private bool CanStart(FloorStep step)
    {
        var busy = Steps.Where(other => other is { Start: not null, IsDone: false }).SelectMany(other => other.Holders);
        bool hasPieces = step.Order.Steps.TakeWhile(before => before != step).All(before => before.IsDone)
            && Orders.TrueForAll(other => other.RemakeOf != step.Order || other.IsDone);
        return hasPieces && step.Order.Release <= Now && step.Holders.All(Works) && !step.Holders.Intersect(busy).Any();
    }
}
