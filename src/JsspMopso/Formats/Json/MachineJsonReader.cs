namespace JsspMopso;

/// <summary>Reads the machines and resources of shop JSON. Their rules wait until the whole file is read, as they may need its clock.</summary>
internal sealed class MachineJsonReader(JsonCursor json, ShopBuilder shop)
{
    private readonly HashSet<(string Kind, string Name)> _read = [];
    private readonly List<(int Mark, Action Apply)> _rules = [];

    public void ReadMachine() => Read("machine");

    public void ReadResource() => Read("resource");

    public void ApplyRules()
    {
        foreach (var (mark, apply) in _rules)
            json.Locating(apply, mark);
    }

    private void Read(string kind)
    {
        bool isMachine = kind == "machine";
        string fields = $"name, unavailable, available, {(isMachine ? "unlimited, capacity, setters, setups, setUpFor, frozen, " : "pool, ")}shifts and holidays";
        string? name = null;
        HoursBuilder Hours() => isMachine ? shop.Declare(name!).Hours : shop.DeclareResource(name!).Hours;
        void ReadEach<T>(Func<Action<T>> read, Func<T> owner) => json.ForEachItem(() =>
        {
            var (mark, apply) = (json.Mark, read());
            _rules.Add((mark, () => apply(owner())));
        });

        foreach (string field in json.Fields())
        {
            switch (field)
            {
                case "name": name = json.Name(); break;
                case "unavailable": ReadEach(ReadUnavailable, Hours); break;
                case "available": ReadEach(ReadAvailable, Hours); break;
                case "setups" when isMachine: ReadEach(ReadSetup, () => shop.Declare(name!)); break;
                case "frozen" when isMachine: ReadEach(ReadFrozen, () => shop.Declare(name!)); break;
                case "setUpFor" when isMachine && json.Name() is var family: _rules.Add((json.Mark, () => shop.Declare(name!).SetUpFor(family))); break;
                case "unlimited" when isMachine && json.Flag() is var flag: _rules.Add((json.Mark, () => shop.Declare(name!).Unlimited(flag))); break;
                case "capacity" when isMachine && json.WholeNumber() is var size: _rules.Add((json.Mark, () => shop.Declare(name!).Capacity(size))); break;
                case "setters" when isMachine && (json.Mark, json.Items(json.Name)) is var (mark, setters):
                    _rules.Add((mark, () => shop.Declare(name!).Setters(setters.Select(shop.RequireResource))));
                    break;
                case "pool" when !isMachine && json.Name() is var pool: _rules.Add((json.Mark, () => shop.DeclareResource(name!).Pool = pool)); break;
                case "shifts": ReadEach(ReadShift, Hours); break;
                case "holidays": ReadEach(ReadHoliday, Hours); break;
                default: throw JsonCursor.Unknown(field, $"A {kind}", fields);
            }
        }

        if (!_read.Add((kind, name ?? throw JsonCursor.Missing("name", $"A {kind}"))))
            throw new InvalidInputException($"There are two {kind}s named '{name}'.");
        Hours();
    }

    private Action<HoursBuilder> ReadUnavailable() => json.Items(json.WholeNumber) is [var start, var end]
        ? hours => hours.Unavailable(start, end)
        : throw new InvalidInputException("An unavailable period is a start and an end, like [480, 540].");

    private Action<HoursBuilder> ReadAvailable() => json.Items(json.WholeNumber) is [var start, var end]
        ? hours => hours.Available(start, end)
        : throw new InvalidInputException("An available period is a start and an end, like [7200, 7680].");

    private Action<HoursBuilder> ReadHoliday()
    {
        var day = JsonTimes.ParseDate(json.Text());
        return hours => hours.Holiday(day);
    }

    private Action<MachineBuilder> ReadFrozen()
    {
        const string Owner = "An entry of 'frozen'";
        var (job, step, _) = JobJsonReader.ReadStepName(json, Owner, takesId: false);
        return machine => machine.Freeze(job, step ?? throw JsonCursor.Missing("step", Owner));
    }

    private Action<MachineBuilder> ReadSetup()
    {
        (string? from, string? to, long? duration, bool isForbidden) = (null, null, null, false);
        foreach (string field in json.Fields())
        {
            switch (field)
            {
                case "from": from = json.Name(); break;
                case "to": to = json.Name(); break;
                case "duration": duration = json.WholeNumber(); break;
                case "forbidden": isForbidden = json.Flag(); break;
                default: throw JsonCursor.Unknown(field, "A setup", "from, to, and duration or forbidden");
            }
        }
        if (isForbidden && duration is not null)
            throw new InvalidInputException("A setup either has a duration or is forbidden, not both.");
        return isForbidden
            ? machine => machine.Forbid(from, to)
            : machine => machine.SetupOnChange(from, to, duration ?? throw JsonCursor.Missing("duration", "A setup"));
    }

    private Action<HoursBuilder> ReadShift()
    {
        (TimeOnly? from, TimeOnly? to, List<DayOfWeek> days, string? name) = (null, null, [], null);
        foreach (string field in json.Fields())
        {
            switch (field)
            {
                case "days": days = json.Items(() => JsonTimes.ParseDay(json.Text())); break;
                case "from": from = JsonTimes.ParseTime(json.Text()); break;
                case "to": to = JsonTimes.ParseTime(json.Text()); break;
                case "name": name = json.Name(); break;
                default: throw JsonCursor.Unknown(field, "A shift", "days, from, to and name");
            }
        }
        return hours => hours.Shift(from ?? throw JsonCursor.Missing("from", "A shift"), to ?? throw JsonCursor.Missing("to", "A shift"), days, name);
    }
}
