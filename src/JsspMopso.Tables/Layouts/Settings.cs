namespace JsspMopso.Tables;

/// <summary>The table of what concerns the whole shop.</summary>
internal sealed class Settings
{
    public Settings(IEnumerable<Table> tables, TableOptions options)
    {
        foreach (var (key, value) in tables.SelectMany(table => table.Rows.Select(row => (table.At(row, Field.Setting), table.At(row, Field.Value)))).Where(pair => !pair.Item2.IsBlank))
        {
            switch (Words.Key(key.Text))
            {
                case "name" or "nombre" or "nom" or "nome" when Name is null: Name = value; break;
                case "start" or "inicio" or "beginn" or "debut" when Start is null: Start = value.Narrowed(); break;
                case "now" or "ahora" or "jetzt" or "maintenant" or "agora" when Now is null: Now = value.Narrowed(); break;
                case "unit" or "timeunit" or "unidad" or "unidaddetiempo" or "einheit" or "unite" or "unidade" when Unit is null: Unit = value; break;
                case "sameorder" or "mismoorden" when SameOrder is null: SameOrder = value; break;
                case "timezone" or "zonahoraria" or "zeitzone" or "fuseauhoraire" or "fusohorario" when TimeZone is null: TimeZone = value; break;
                default: throw key.Error($"The setting {key.Quoted} is unknown or given twice. The settings are Name, Start, Now, Unit, Time zone and Same order.");
            }
        }
        if (options.Now is { } now)
            Now = new Cell(Sheet.OfOption("--now"), 1, 0, Cell.Tidy(now));
    }

    public Cell? Name { get; }

    public Cell? Start { get; }

    public Cell? Now { get; }

    public Cell? Unit { get; }

    public Cell? TimeZone { get; }

    public Cell? SameOrder { get; }
}
