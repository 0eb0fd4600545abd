namespace JsspMopso;

/// <summary>Reads the machines of shop JSON. Their rules wait until the whole file is read, as they may need its clock.</summary>
internal sealed class MachineJsonReader(JsonCursor json, ShopBuilder shop)
{
    private readonly OrderedDictionary<string, List<(int Mark, Action<MachineBuilder> Apply)>> _rules = [];

    public void Read()
    {
        string? name = null;
        List<(int, Action<MachineBuilder>)> rules = [];
        void ReadEach(Func<Action<MachineBuilder>> read) => json.ForEachItem(() => rules.Add((json.Mark, read())));
        foreach (string field in json.Fields())
        {
            switch (field)
            {
                case "name": name = json.Name(); break;
                case "unavailable": ReadEach(ReadPeriod); break;
                case "setups": ReadEach(ReadSetup); break;
                case "shifts": ReadEach(ReadShift); break;
                case "holidays": ReadEach(ReadHoliday); break;
                default: throw JsonCursor.Unknown(field, "A machine", "name, unavailable, setups, shifts and holidays");
            }
        }

        if (!_rules.TryAdd(name ?? throw JsonCursor.Missing("name", "A machine"), rules))
            throw new InvalidInputException($"There are two machines named '{name}'.");
        shop.Machine(name);
    }

    public void ApplyRules()
    {
        foreach (var (name, rules) in _rules)
        {
            foreach (var (mark, apply) in rules)
                json.Locating(() => shop.Machine(name, apply), mark);
        }
    }

    private Action<MachineBuilder> ReadPeriod() => json.Items(json.WholeNumber) is [var start, var end]
        ? machine => machine.Unavailable(start, end)
        : throw new InvalidInputException("An unavailable period is a start and an end, like [480, 540].");

    private Action<MachineBuilder> ReadHoliday()
    {
        var day = JsonTimes.ParseDate(json.Text());
        return machine => machine.Holiday(day);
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
        return machine => machine.Setup(
            from ?? throw JsonCursor.Missing("from", "A setup"),
            to ?? throw JsonCursor.Missing("to", "A setup"),
            duration ?? throw JsonCursor.Missing("duration", "A setup"));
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
        return machine => machine.Shift(from ?? throw JsonCursor.Missing("from", "A shift"), to ?? throw JsonCursor.Missing("to", "A shift"), days);
    }
}
