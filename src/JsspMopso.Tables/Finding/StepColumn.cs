using System.Globalization;
using System.Text.RegularExpressions;

namespace JsspMopso.Tables;

/// <summary>Tells a column of step numbers by its cells.</summary>
internal static partial class StepColumn
{
    /// <summary>The number in a label such as OP10.</summary>
    public static long? Labelled(Cell cell) =>
        Label().Match(cell.Text) is { Success: true } match ? long.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture) : null;

    /// <summary>Whether every route counts from one round number, in even strides or, from 10, in fives.</summary>
    public static bool Fits(Table table, Cell owner, Cell header)
    {
        if (Routes(table, owner, header) is not { Count: > 0 } routes || routes.TrueForAll(route => route.Distinct().Count() < 2))
            return false;
        long first = routes[0].Min();
        bool CountsOn(long[] route) => route.Min() == first && (first >= 10 ? route.All(step => step % 5 == 0) : IsEven([.. route.Distinct().Order()]));
        return first is 0 or 1 or 10 or 100 && routes.TrueForAll(CountsOn);
    }

    /// <summary>Whether the rows already stand in the column's order, each with a number of its own.</summary>
    public static bool Ascends(Table table, Cell owner, Cell header) =>
        Routes(table, owner, header)!.TrueForAll(route => route.Zip(route.Skip(1)).All(pair => pair.First < pair.Second));

    private static bool IsEven(long[] steps) => steps.Index().All(step => step.Item == steps[0] + step.Index || step.Item == step.Index * 10L);

    private static long? Number(Cell cell) =>
        long.TryParse(Words.Narrow(cell.Text), NumberStyles.None, CultureInfo.InvariantCulture, out long number) ? number : Labelled(cell);

    private static List<long[]>? Routes(Table table, Cell owner, Cell header)
    {
        if (!table.Rows.TrueForAll(row => Number(row[header.Column]) is not null))
            return null;
        string name = "";
        return
        [
            .. table.Rows
                .GroupBy(row => name = row[owner.Column] is { IsBlank: false } cell ? cell.Text : name, StringComparer.OrdinalIgnoreCase)
                .Select(rows => rows.Select(row => Number(row[header.Column])!.Value).ToArray()),
        ];
    }

    [GeneratedRegex(
        @"^(?:o|op|oper|op[eé]ration|operaci[oó]n|opera[cç][aã]o|s|step|paso|schritt|ag|vorgang|[eé]tape|etapa|t|task|tarea|seq|#)[-_. ]*([0-9]{1,9})$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Label();
}
