namespace JsspMopso;

/// <summary>Reads shop JSON. Fields come in any order, so each object is read whole and then applied to the builder.</summary>
internal sealed class ShopJsonReader(JsonCursor json)
{
    public const int FormatVersion = 1;

    public static void Read(string text, ShopBuilder shop) => JsonCursor.Read(text, json => new ShopJsonReader(json).ReadShop(shop));

    private void ReadShop(ShopBuilder shop)
    {
        List<Action<ShopBuilder>>? jobs = null;
        List<Action<ShopBuilder>> machines = [];
        (DateTime? start, TimeSpan? tick) = (null, null);
        foreach (string field in json.Fields())
        {
            switch (field)
            {
                case "$schema": json.Text(); break;
                case "formatVersion": json.RequireVersion(FormatVersion); break;
                case "name": shop.Named(json.Name()); break;
                case "now": shop.Now(json.WholeNumber()); break;
                case "start": start = JsonTimes.ParseDateTime(json.Text()); break;
                case "tick": tick = JsonTimes.ParseTick(json.Text()); break;
                case "unit": shop.Unit(json.Unit()); break;
                case "machines": machines = ReadMachines(); break;
                case "jobs": jobs = json.Items(ReadJob); break;
                default: throw JsonCursor.Unknown(field, "A shop", "formatVersion, name, now, start, tick, unit, machines and jobs");
            }
        }

        if (start is not null || tick is not null)
            shop.Clock(start ?? throw JsonCursor.Missing("start", "A shop with a tick"), tick ?? throw JsonCursor.Missing("tick", "A shop with a start"));
        foreach (var apply in machines.Concat(jobs ?? throw JsonCursor.Missing("jobs", "The shop")))
            apply(shop);
    }

    private List<Action<ShopBuilder>> ReadMachines()
    {
        var names = new HashSet<string>();
        return json.Items(() => ReadMachine(names));
    }

    private Action<ShopBuilder> ReadMachine(HashSet<string> names)
    {
        string? name = null;
        List<Action<MachineBuilder>> rules = [];
        foreach (string field in json.Fields())
        {
            switch (field)
            {
                case "name": name = json.Name(); break;
                case "unavailable": rules.AddRange(json.Items(ReadPeriod)); break;
                case "setups": rules.AddRange(json.Items(ReadSetup)); break;
                case "shifts": rules.AddRange(json.Items(ReadShift)); break;
                case "holidays": rules.AddRange(json.Items(ReadHoliday)); break;
                default: throw JsonCursor.Unknown(field, "A machine", "name, unavailable, setups, shifts and holidays");
            }
        }
        if (!names.Add(name ?? throw JsonCursor.Missing("name", "A machine")))
            throw new InvalidInputException($"There are two machines named '{name}'.");
        return Later<ShopBuilder>(shop => shop.Machine(name, machine => rules.ForEach(apply => apply(machine))));
    }

    private Action<MachineBuilder> ReadPeriod() => json.Items(json.WholeNumber) is [var start, var end]
        ? Later<MachineBuilder>(machine => machine.Unavailable(start, end))
        : throw new InvalidInputException("An unavailable period is a start and an end, like [480, 540].");

    private Action<MachineBuilder> ReadHoliday()
    {
        var day = JsonTimes.ParseDate(json.Text());
        return Later<MachineBuilder>(machine => machine.Holiday(day));
    }

    private Action<MachineBuilder> ReadSetup()
    {
        (string? from, string? to, long? duration) = (null, null, null);
        foreach (string field in json.Fields())
        {
            switch (field)
            {
                case "from": from = json.Name(); break;
                case "to": to = json.Name(); break;
                case "duration": duration = json.WholeNumber(); break;
                default: throw JsonCursor.Unknown(field, "A setup", "from, to and duration");
            }
        }
        return Later<MachineBuilder>(machine => machine.Setup(
            from ?? throw JsonCursor.Missing("from", "A setup"),
            to ?? throw JsonCursor.Missing("to", "A setup"),
            duration ?? throw JsonCursor.Missing("duration", "A setup")));
    }

    private Action<MachineBuilder> ReadShift()
    {
        (TimeOnly? from, TimeOnly? to, List<DayOfWeek> days) = (null, null, []);
        foreach (string field in json.Fields())
        {
            switch (field)
            {
                case "days": days = json.Items(() => JsonTimes.ParseDay(json.Text())); break;
                case "from": from = JsonTimes.ParseTime(json.Text()); break;
                case "to": to = JsonTimes.ParseTime(json.Text()); break;
                default: throw JsonCursor.Unknown(field, "A shift", "days, from and to");
            }
        }
        return Later<MachineBuilder>(machine =>
            machine.Shift(from ?? throw JsonCursor.Missing("from", "A shift"), to ?? throw JsonCursor.Missing("to", "A shift"), days));
    }

    private Action<ShopBuilder> ReadJob()
    {
        int mark = json.Mark;
        string? name = null;
        List<Action<JobBuilder>> parts = [];
        foreach (string field in json.Fields())
        {
            switch (field)
            {
                case "name": name = json.Name(); break;
                case "release": parts.Add(Number((job, time) => job.Release(time))); break;
                case "due": parts.Add(Number((job, time) => job.Due(time))); break;
                case "weight": parts.Add(Number((job, weight) => job.Weight(weight))); break;
                case "operations": parts.AddRange(json.Items(ReadOperation)); break;
                default: throw JsonCursor.Unknown(field, "A job", "name, release, due, weight and operations");
            }
        }
        return Later<ShopBuilder>(shop => shop.Job(name ?? throw JsonCursor.Missing("name", "A job"), job => parts.ForEach(apply => apply(job))), mark);
    }

    private Action<JobBuilder> ReadOperation()
    {
        int mark = json.Mark;
        (string? machine, long? duration) = (null, null);
        List<(string Machine, long Duration)>? options = null;
        Action<JobBuilder>? rules = null;
        foreach (string field in json.Fields())
        {
            switch (field)
            {
                case "machine": machine = json.Name(); break;
                case "duration": duration = json.WholeNumber(); break;
                case "options": options = json.Items(ReadOption); break;
                case "family": rules += Family(json.Name()); break;
                case "pausable": rules += json.Flag() ? null : job => job.Unpausable(); break;
                case "waitAfter": rules += Number((job, wait) => job.WaitAfter(wait)); break;
                case "startedAt": rules += Number((job, time) => job.StartedAt(time)); break;
                default: throw JsonCursor.Unknown(field, "An operation", "machine, duration, options, family, pausable, waitAfter and startedAt");
            }
        }
        if (options is not null && (options.Count == 0 || machine is not null || duration is not null))
            throw new InvalidInputException("An operation has either a machine and a duration, or a list of at least one option.");

        options ??= [Option(machine, duration, "An operation")];
        return Later<JobBuilder>(
            job =>
            {
                job.On(options[0].Machine, options[0].Duration);
                foreach (var option in options.Skip(1))
                    job.OrOn(option.Machine, option.Duration);
                rules?.Invoke(job);
            },
            mark);
    }

    private (string Machine, long Duration) ReadOption()
    {
        (string? machine, long? duration) = (null, null);
        foreach (string field in json.Fields())
        {
            switch (field)
            {
                case "machine": machine = json.Name(); break;
                case "duration": duration = json.WholeNumber(); break;
                default: throw JsonCursor.Unknown(field, "An option", "machine and duration");
            }
        }
        return Option(machine, duration, "An option");
    }

    private static (string Machine, long Duration) Option(string? machine, long? duration, string owner) =>
        (machine ?? throw JsonCursor.Missing("machine", owner), duration ?? throw JsonCursor.Missing("duration", owner));

    private static Action<JobBuilder> Family(string family) => job => job.Family(family);

    private Action<JobBuilder> Number(Action<JobBuilder, long> apply)
    {
        long number = json.WholeNumber();
        return Later<JobBuilder>(job => apply(job, number));
    }

    /// <summary>Wraps a call to a builder so that its error names the line where the data stood.</summary>
    private Action<T> Later<T>(Action<T> apply, int? mark = null)
    {
        int place = mark ?? json.Mark;
        return builder => Located.AtLine(() => json.LineAt(place), () => apply(builder));
    }
}
