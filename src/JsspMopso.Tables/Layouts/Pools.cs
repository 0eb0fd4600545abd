namespace JsspMopso.Tables;

/// <summary>Names that stand for several machines or resources: a work centre with a count, or with a list of its machines.</summary>
internal sealed class Pools
{
    private readonly Dictionary<string, List<string>> _members = new(StringComparer.OrdinalIgnoreCase);

    public Pools(Reading reading, List<Table> tables)
    {
        var numbers = new NumberReader(reading.Options.DecimalMark, []);
        foreach (var table in tables.Where(table => table.Kind is TableKind.Machines or TableKind.Shifts or TableKind.Resources))
        {
            var counted = table.Kind == TableKind.Machines && table.Has(Field.Quantity) ? Field.Quantity : Field.Count;
            foreach (var row in table.Rows.Where(row => !Phrases.MeansEveryMachine(table.At(row, table.WorkerField))))
            {
                string name = table.At(row, table.WorkerField).Name("work centre");
                if (table.Has(Field.Value) && table.At(row, Field.Value) is { IsBlank: false } member)
                    Add(name, [.. _members.GetValueOrDefault(name, []).Union([member.Name("machine")], StringComparer.OrdinalIgnoreCase)]);
                else if (table.At(row, counted) is { IsBlank: false } count)
                    AddCounted(name, count, numbers.Read(count, "count"));
            }
        }
        if (_members.FirstOrDefault(pool => pool.Value.Count > 1) is { Key: { } centre, Value: var machines })
            reading.Note($"A name with several members stands for any of them, as '{centre}' does for '{machines[0]}' to '{machines[^1]}'.");
    }

    /// <summary>A stray with two headers that both mean a machine: a centre with its number of machines, or with one of them in each row.</summary>
    public static Table? AsTable(Table stray, HeaderFinder headers)
    {
        Cell[] named = [.. stray.Header.Cells.Where(header => headers.MeaningOf(header)?.Field == Field.Machine)];
        if (named is not [_, _] || headers.FieldsIn(stray.Header).Overlaps([Field.Job, Field.Product, Field.Step]))
            return null;
        var count = Array.Find(named, header => Words.Mentions(header.Text, "machines", "maquinas", "maschinen") && stray.Under(header).All(NumberReader.LooksNumeric));
        var centre = count is null ? Array.Find(named, header => Words.Mentions(header.Text, "cent", "workcent", "group", "type", "arbeitsplatz", "poste", "maschinengr"))
            : named.First(header => header != count);
        if (centre is null)
            return null;
        var other = new Column(named.First(header => header != centre), null);
        return stray with { Kind = TableKind.Machines, Columns = new() { [Field.Machine] = new(centre, null), [count is null ? Field.Value : Field.Count] = other } };
    }

    public bool Lists(string name) => _members.ContainsKey(name);

    /// <summary>Those that a name stands for, which is itself if it is no pool's.</summary>
    public IReadOnlyList<string> Members(string name) => _members.GetValueOrDefault(name) ?? [name];

    private void Add(string name, List<string> members) => _members[name] = members;

    private void AddCounted(string name, Cell cell, Fraction count)
    {
        if (!count.Denominator.IsOne || count.Numerator < 0 || count.Numerator > SizeLimits.MaxMachines)
            throw cell.Error($"The count must be a whole number from 0 to {SizeLimits.MaxMachines}, not {cell.Quoted}.");
        if (_members.TryGetValue(name, out var known) && known.Count != count.Numerator)
            throw cell.Error($"'{name}' has the count {cell.Quoted} here, but {known.Count} in an earlier row.");
        Add(name, count == 1 ? [name] : [.. Enumerable.Range(1, (int)count.Numerator).Select(number => $"{name} {number}")]);
    }
}
