namespace JsspMopso;

/// <summary>Collects one machine's calendar, setups and frozen work.</summary>
public sealed class MachineBuilder
{
    private readonly ShopBuilder _shop;
    private readonly HashSet<(string? From, string? To)> _setupPairs = [];

    internal MachineBuilder(ShopBuilder shop, string name)
    {
        _shop = shop;
        Name = name;
        Hours = new HoursBuilder(shop, Label);
    }

    internal MachineBuilder(ShopBuilder shop, Machine machine)
        : this(shop, machine.Name)
    {
        Hours.Copy(machine.Hours);
        LastFamily = machine.LastFamily;
        (CurrentFamily, IsUnlimited) = (machine.SetUpFor, machine.IsUnlimited);
        (CurrentCapacity, SetterNames) = (machine.Capacity, [.. machine.Setters.Select(setter => setter.Name)]);
        Frozen.AddRange(machine.Frozen.Select(operation => (operation.Job.Name, operation.Step)));
        CopySetups(machine.SetupRows);
    }

    internal MachineBuilder(ShopBuilder shop, MachineBuilder other)
        : this(shop, other.Name)
    {
        Hours.Copy(other.Hours);
        LastFamily = other.LastFamily;
        (CurrentFamily, IsUnlimited) = (other.CurrentFamily, other.IsUnlimited);
        (CurrentCapacity, SetterNames) = (other.CurrentCapacity, other.SetterNames);
        Frozen.AddRange(other.Frozen);
        CopySetups(other.Setups);
    }

    internal string Name { get; }

    internal HoursBuilder Hours { get; }

    internal List<SetupRow> Setups { get; } = [];

    internal string? CurrentFamily { get; set; }

    /// <inheritdoc cref="Machine.LastFamily"/>
    internal string? LastFamily { get; set; }

    internal bool IsUnlimited { get; private set; }

    internal long? CurrentCapacity { get; private set; }

    internal string[] SetterNames { get; private set; } = [];

    internal List<(string Job, int Step)> Frozen { get; } = [];

    private string Label => $"machine '{Name}'";

    /// <summary>Sets whether it runs any number of steps at once, in its working time: a subcontractor, or a drying rack. It then has no setups.</summary>
    public MachineBuilder Unlimited(bool unlimited = true)
    {
        IsUnlimited = unlimited;
        return this;
    }

    /// <summary>Makes it an oven. Steps of one family whose sizes fit may run as one load, which lasts as long as its longest step.</summary>
    public MachineBuilder Capacity(long capacity)
    {
        CurrentCapacity = capacity > 0
            ? TimeRange.RequireAmount(capacity, "capacity", Label)
            : throw new InvalidInputException($"The capacity of {Label} is {capacity}, but it must be at least 1.");
        return this;
    }

    /// <summary>Makes each setup here hold one of these resources. It then advances only while both work, and the run needs nobody.</summary>
    public MachineBuilder Setters(params IEnumerable<string> oneOf)
    {
        SetterNames = [.. oneOf.Select(name => ShopBuilder.RequireName(name, "setter"))];
        return this;
    }

    /// <summary>Adds a period without work, from <paramref name="start"/> up to <paramref name="end"/>. Periods may overlap.</summary>
    public MachineBuilder Unavailable(long start, long end)
    {
        Hours.Unavailable(start, end);
        return this;
    }

    /// <summary>Adds a period without work, widened to whole ticks.</summary>
    /// <remarks>One that begins within the tick before the shop's time now begins at that time, as work may have started in that tick.</remarks>
    public MachineBuilder Unavailable(DateTime start, DateTime end)
    {
        Hours.Unavailable(start, end);
        return this;
    }

    /// <inheritdoc cref="Unavailable(DateTime, DateTime)"/>
    public MachineBuilder Unavailable(DateTimeOffset start, DateTimeOffset end)
    {
        Hours.Unavailable(start, end);
        return this;
    }

    /// <summary>Adds a period of work outside the shifts or on a holiday, such as one Saturday. An unavailable period outranks it.</summary>
    public MachineBuilder Available(long start, long end)
    {
        Hours.Available(start, end);
        return this;
    }

    /// <summary>Adds a period of work outside the shifts or on a holiday, narrowed to whole ticks.</summary>
    public MachineBuilder Available(DateTime start, DateTime end)
    {
        Hours.Available(start, end);
        return this;
    }

    /// <inheritdoc cref="Available(DateTime, DateTime)"/>
    public MachineBuilder Available(DateTimeOffset start, DateTimeOffset end)
    {
        Hours.Available(start, end);
        return this;
    }

    /// <summary>Adds working hours on the given days of every week. A machine with shifts works in no other hours but overtime.</summary>
    /// <remarks>A first shift takes the week from 168 hours down to that shift. To add hours once, use <see cref="Available(long, long)"/>.</remarks>
    /// <param name="from">When the shift begins.</param>
    /// <param name="to">When it ends: on the next day, if that is not later than <paramref name="from"/>.</param>
    /// <param name="days">The days on which it begins.</param>
    public MachineBuilder Shift(TimeOnly from, TimeOnly to, params IEnumerable<DayOfWeek> days)
    {
        Hours.Shift(from, to, days);
        return this;
    }

    /// <summary>Adds a day without work, from midnight to midnight.</summary>
    public MachineBuilder Holiday(DateOnly day)
    {
        Hours.Holiday(day);
        return this;
    }

    /// <summary>Sets the working time needed between an operation of one family and the next, of another or the same.</summary>
    public MachineBuilder Setup(string from, string to, long duration) =>
        Add(new SetupRow(ShopBuilder.RequireName(from, "family"), ShopBuilder.RequireName(to, "family"), duration));

    /// <summary>Sets a setup time, rounded up to a tick.</summary>
    public MachineBuilder Setup(string from, string to, TimeSpan duration) => Setup(from, to, SetupTicks(duration));

    /// <summary>Sets the setup time for every change of family that nothing more exact covers.</summary>
    /// <remarks>A pair counts first, then a row with a <paramref name="to"/>, then one with a <paramref name="from"/>.</remarks>
    /// <param name="from">The earlier family, or null for any.</param>
    /// <param name="to">The later family, or null for any.</param>
    /// <param name="duration">The working time.</param>
    public MachineBuilder SetupOnChange(string? from, string? to, long duration) => Add(new SetupRow(from, to, duration));

    /// <inheritdoc cref="SetupOnChange(string, string, long)"/>
    public MachineBuilder SetupOnChange(string? from, string? to, TimeSpan duration) => SetupOnChange(from, to, SetupTicks(duration));

    /// <summary>Forbids work of one family to follow that of another. It is hard, and ranks among the setups as <see cref="SetupOnChange(string, string, long)"/> says.</summary>
    /// <param name="from">The earlier family, or null for any.</param>
    /// <param name="to">The later family, or null for any.</param>
    public MachineBuilder Forbid(string? from, string? to) => Add(new SetupRow(from, to, 0) { IsForbidden = true });

    /// <summary>States the family that the machine is set up for at the shop's time now. Its next setup counts from that family, and from then.</summary>
    public MachineBuilder SetUpFor(string family)
    {
        CurrentFamily = ShopBuilder.RequireName(family, "family");
        return this;
    }

    /// <summary>Adds a step to those that run here, in the order of these calls, before any other that has not started.</summary>
    /// <param name="job">The job's name. It may be added later.</param>
    /// <param name="step">The step's place in its route, from 0.</param>
    public MachineBuilder Freeze(string job, int step)
    {
        Frozen.Add((ShopBuilder.RequireName(job, "job"), step));
        return this;
    }

    internal MachineBuilder Add(SetupRow row)
    {
        // Tested here first, so that a large table of good rows builds no message.
        if (row.Duration is < 0 or > TimeRange.MaxTime)
            TimeRange.RequireAmount(row.Duration, "setup time", Label);
        foreach (string? family in (ReadOnlySpan<string?>)[row.From, row.To])
            ShopBuilder.RequireName(family ?? "any", "family");

        static string Named(string? family) => family is null ? "any family" : $"'{family}'";
        if (!_setupPairs.Add((row.From, row.To)))
            throw new InvalidInputException($"Machine '{Name}' lists the setup from {Named(row.From)} to {Named(row.To)} twice.");
        Setups.Add(row);
        return this;
    }

    internal void CopySetups(IReadOnlyList<SetupRow> rows)
    {
        Setups.AddRange(rows);
        _setupPairs.UnionWith(rows.Select(row => (row.From, row.To)));
    }

    internal void RemoveSetupsFrom(string family)
    {
        Setups.RemoveAll(setup => setup.From == family);
        _setupPairs.RemoveWhere(pair => pair.From == family);
    }

    private long SetupTicks(TimeSpan duration) => duration < TimeSpan.Zero
        ? throw new InvalidInputException($"Machine '{Name}' is given the negative setup time {duration}.")
        : _shop.RequiredClock.ToTicks(duration);
}
