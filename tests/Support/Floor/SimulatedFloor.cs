namespace JsspMopso.Testing;

/// <summary>A shop floor that works to a plan hour by hour, while things go wrong. It shares no timing code with the library.</summary>
/// <remarks>No step starts before its planned time, and a free machine takes the first of its planned steps that can start.</remarks>
/// <param name="random">Decides what goes wrong.</param>
/// <param name="hasIds">Whether its exports number the steps.</param>
/// <param name="isPlant">Whether the furnace takes loads, and the lathe and the paint shop need the setter.</param>
/// <param name="monday">The first midnight, in Berlin. In January, exports name no zone.</param>
internal sealed class SimulatedFloor(Random random, bool hasIds, bool isPlant, DateTime monday)
{
    public const int Day = 24;
    public const string Furnace = "furnace", Lathe = "lathe", Paint = "paint";

    private const int ShiftStart = 6, ShiftEnd = 22, Changeover = 2, Capacity = 3;
    private const string Setter = "Sam";

    private static readonly TimeZoneInfo s_zone = TimeZoneInfo.FindSystemTimeZoneById("Europe/Berlin");

    // The first two work round the clock, and the others and the people a long day.
    private static readonly string[] s_machines = [Furnace, "wash", "saw", "mill", Lathe, Paint, "pack"];
    private static readonly string[] s_operators = ["Ana", "Ben"];
    private readonly List<(string Name, long From, long To)> _stops = [];
    private readonly Dictionary<string, (FloorStep Step, long Worked)> _setups = [];
    private string? _colour;

    public static IReadOnlyList<string> Machines => s_machines;

    public List<FloorOrder> Orders { get; } = [];

    public long Now { get; private set; }

    public IEnumerable<FloorStep> Steps => Orders.SelectMany(order => order.Steps);

    public void Stop(long from, long to) => _stops.Add((random.GetItems([.. s_machines, .. s_operators, Setter], 1)[0], from, to));

    public bool HasStopAhead(FloorStep step) => _stops.Exists(stop => step.Holders.Contains(stop.Name) && stop.To > Now);

    /// <summary>Works until a time. What began then is seen only by the next replan.</summary>
    public void WorkUntil(long time)
    {
        for (; Now < time; Now++)
        {
            foreach (var step in Steps.Where(step => step.Start is null && step.Planned.Start <= Now).OrderBy(step => step.Planned.Start))
            {
                if (CanStart(step, []))
                    Begin(step, overrun: step.Planned.Machine != Furnace && random.Next(5) == 0 ? random.Next(1, 15) : 0);
            }
            SetUp();
            foreach (var step in Steps.Where(step => step.IsRunning && step.Holders.All(Works)))
            {
                step.Worked++;
                step.End = step.Left == 0 ? Now + 1 : null;
            }
        }
    }

    /// <summary>Starts a step that waits only for the machine or the operator of a running one, which is put aside.</summary>
    /// <returns>The two, if there are such.</returns>
    public FloorStep[] JumpTheQueue()
    {
        foreach (var step in Steps.Where(step => step.Start is null && HasPieces(step) && SetupLeft(step) == 0 && !IsBlocked(step, [])))
        {
            if (step.Planned.Machine == Furnace || HasStopAhead(step) || Running(step).ToList() is not [var other])
                continue;
            Begin(step, overrun: 0);
            other.IsPutAside = true;
            return [step, other];
        }
        return [];
    }

    public bool SetterWasAwayFor(FloorStep step) =>
        _stops.Exists(stop => stop.Name == step.Planned.Setter && stop.From < step.Planned.SetupEnd && step.Planned.SetupStart < stop.To);

    /// <summary>Today's export: the open orders, their listed steps, and every stop so far. It says nothing of progress.</summary>
    public Shop Export()
    {
        var (from, to, days) = (new TimeOnly(ShiftStart, 0), new TimeOnly(ShiftEnd, 0), Enum.GetValues<DayOfWeek>());
        var shop = Shop.Builder().Now(0);
        _ = monday.Month == 1 ? shop.Clock(monday, TimeSpan.FromHours(1)) : shop.Clock(monday, TimeSpan.FromHours(1), s_zone);
        foreach (string name in s_machines)
            shop.Machine(name, HasShift(name) ? machine => machine.Shift(from, to, days) : null);
        foreach (string name in s_operators.Append(Setter))
            shop.Resource(name, person => person.Shift(from, to, days));
        if (isPlant)
        {
            shop.Machine(Furnace, oven => oven.Capacity(Capacity)).Machine(Lathe, lathe => lathe.Setters(Setter));
            shop.Machine(Paint, paint => paint.Setters(Setter).SetupOnChange(null, null, Changeover));
        }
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
            foreach (var (place, (machine, duration)) in step.Options.Index())
                (place == 0 ? job.On(machine, duration) : job.OrOn(machine, duration)).Setup(machine == Lathe ? step.Setup : 0);
            if (hasIds)
                job.Id(step.Id);
            if (step.NeedsOperator)
                job.Needs(s_operators);
            if (step.Family is { } family)
                job.Family(family);
            if (step.Blocks)
                job.Blocks();
        }
    }

    private bool Works(string name)
    {
        int hour = TimeZoneInfo.ConvertTimeFromUtc(TimeZoneInfo.ConvertTimeToUtc(monday, s_zone).AddHours(Now), s_zone).Hour;
        bool isInShift = !HasShift(name) || hour is >= ShiftStart and < ShiftEnd;
        return isInShift && !_stops.Exists(stop => stop.Name == name && stop.From <= Now && Now < stop.To);
    }

    private void Begin(FloorStep step, long overrun)
    {
        (step.Start, step.Overrun) = (Now, overrun);
        _setups.Remove(step.Planned.Machine);
        _colour = step.Planned.Machine == Paint ? step.Family : _colour;
    }

    /// <summary>The setter spends an hour on the first setup that is due, of a machine's next step.</summary>
    private void SetUp()
    {
        var next = Steps.Where(step => step.Start is null).OrderBy(step => step.Planned.Start).DistinctBy(step => step.Planned.Machine);
        var due = next.Where(step => SetupLeft(step) > 0 && !(step.Planned.SetupStart > Now) && Works(step.Planned.Machine) && Works(Setter));
        if (due.FirstOrDefault(step => !Running(step).Any(other => other.Planned.Machine == step.Planned.Machine)) is { } first)
            _setups[first.Planned.Machine] = (first, SetupDone(first) + 1);
    }

    private long SetupDone(FloorStep step) =>
        _setups.TryGetValue(step.Planned.Machine, out var setup) && setup.Step == step ? setup.Worked : 0;

    private long SetupLeft(FloorStep step) => step.Planned.Machine switch
    {
        Lathe => step.Setup,
        Paint when _colour is not null && _colour != step.Family => Changeover,
        _ => 0,
    } - SetupDone(step);

    private bool HasPieces(FloorStep step) => step.Order.Release <= Now
        && step.Order.Steps.TakeWhile(before => before != step).All(before => before.IsDone)
        && Orders.TrueForAll(other => other.RemakeOf != step.Order || other.IsDone || other.Steps.Exists(again => again.Id == step.Id));

    /// <summary>The running steps that have a step's machine or operator. Those of its own load do not keep it out.</summary>
    private IEnumerable<FloorStep> Running(FloorStep step) => Steps
        .Where(other => other.IsRunning && other.Holders.Intersect(step.Holders).Any())
        .Where(other => !(other.Start == Now && other.Planned.Machine == Furnace && other.Planned.Start == step.Planned.Start));

    /// <summary>Orders that each wait for the next one's machine all move at once.</summary>
    private bool IsBlocked(FloorStep step, HashSet<FloorStep> moving) => Steps.Any(other =>
        other.AwaitsNext && other.IsDone && other.Planned.Machine == step.Planned.Machine && other.Next != step
        && !moving.Contains(other.Next!) && !(other.Next!.Planned.Start <= Now && CanStart(other.Next, [.. moving, step])));

    private bool CanStart(FloorStep step, HashSet<FloorStep> moving) =>
        HasPieces(step) && step.Holders.All(Works) && SetupLeft(step) <= 0 && !Running(step).Any() && !IsBlocked(step, moving);
}
