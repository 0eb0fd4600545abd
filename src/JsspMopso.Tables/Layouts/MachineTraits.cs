namespace JsspMopso.Tables;

/// <summary>What tables of machines say besides their number: whether one is outside, its efficiency, and a setup that each step pays.</summary>
internal sealed class MachineTraits
{
    // Without a % sign, an efficiency up to this is a factor. Nothing runs at 5%, or six times as fast as its standard.
    private const int GreatestFactor = 5;

    private readonly ShopPlan _plan;

    // A row for every machine has the empty name.
    private readonly Dictionary<(string Machine, Field Field), (Cell Cell, Fraction Value)> _stated = [];

    public MachineTraits(ShopPlan plan, IEnumerable<Table> tables)
    {
        _plan = plan;
        foreach (var (table, row) in tables.SelectMany(table => table.Rows.Select(row => (table, row))))
        {
            var name = table.At(row, Field.Machine);
            foreach (var field in new[] { Field.Outside, Field.Efficiency, Field.SetupTime }.Where(field => !Phrases.MeansNone(table.At(row, field))))
            {
                foreach (string machine in Phrases.MeansEveryMachine(name) ? [""] : plan.Pools.Members(name.Text))
                    State(machine, field, table.At(row, field), table);
            }
        }
    }

    public bool IsOutside(string machine) => Of(machine, Field.Outside) == 1;

    /// <summary>How long work of a standard length runs there.</summary>
    public Fraction Running(string machine, Fraction work) => Of(machine, Field.Efficiency) is { } efficiency ? _plan.Scale.Tamed(work / efficiency) : work;

    public Fraction FixedSetup(string machine) => Of(machine, Field.SetupTime) ?? 0;

    /// <summary>Once the jobs are read: says which rows were for nothing.</summary>
    public void NoteUnused()
    {
        foreach (var (key, (cell, _)) in _stated.DistinctBy(each => each.Key.Machine))
        {
            if (key.Machine.Length > 0 && _plan.Machines.Find(key.Machine) is null)
                _plan.Reading.Note($"No job uses the machine in row {cell.Row} of {cell.Sheet}. Is it misspelt?");
        }
    }

    private Fraction? Of(string machine, Field field) =>
        _stated.Count > 0 && (_stated.TryGetValue((machine.ToUpperInvariant(), field), out var stated) || _stated.TryGetValue(("", field), out stated))
            ? stated.Value
            : default(Fraction?);

    private void State(string machine, Field field, Cell cell, Table table)
    {
        var value = field switch
        {
            Field.Outside => Phrases.YesOrNo(cell) ? 1 : 0,
            Field.Efficiency => Efficiency(cell, table),
            _ => _plan.Scale.Length(cell, table.Columns[field], "setup time"),
        };
        var key = (machine.ToUpperInvariant(), field);
        if (!_stated.TryAdd(key, (cell, value)) && _stated[key] is var (earlier, known) && known != value)
            throw cell.Error($"The machine has {cell.Quoted} here, but {earlier.Quoted} in cell {earlier.Address} of {earlier.Sheet}.");
        if (field != Field.Outside || value == 1)
        {
            _plan.Reading.Note(field switch
            {
                Field.Outside => "A machine that is outside runs any number of steps at once, in its working time.",
                Field.Efficiency => "A step's run time is divided by its machine's efficiency. Setup times are not.",
                _ => "A machine's own setup time is added to each step that takes time on it.",
            });
        }
    }

    private Fraction Efficiency(Cell cell, Table table)
    {
        (Fraction Value, bool IsPercentage) Read(Cell each) => Shares.Read(each, table.Columns[Field.Efficiency], _plan.Numbers, "efficiency");
        var (value, isPercentage) = Read(cell);
        if (value.Numerator.Sign <= 0)
            throw cell.Error($"The efficiency is {cell.Quoted}, but it must be above 0.");
        if (isPercentage || value.CompareTo(GreatestFactor) <= 0)
            return value;
        var others = table.Cells(Field.Efficiency).Where(other => !Phrases.MeansNone(other));
        return others.FirstOrDefault(other => Read(other) is (var number, false) && number.CompareTo(GreatestFactor) <= 0) is { } factor
            ? throw cell.Error($"{cell.Quoted} looks like a percentage, but {factor.Quoted} in cell {factor.Address} like a factor. Write both with a % sign.")
            : value / 100;
    }
}
