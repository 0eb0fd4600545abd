namespace JsspMopso.Tables;

/// <summary>Settles what a table is by the tables beside it.</summary>
internal static class TableLinks
{
    /// <summary>Removes and returns the tables that have nothing to do with the shop, though their headers are known.</summary>
    public static List<Table> Settle(List<Table> tables)
    {
        var products = tables.Where(table => table.Kind == TableKind.Routings).SelectMany(table => table.Cells(Field.Product)).Texts();
        for (int i = 0; i < tables.Count; i++)
            tables[i] = tables[i].Kind == TableKind.Orders && products.Count > 0 ? KeyedBy(products, tables[i]) : tables[i];

        bool hasOperations = tables.Exists(table => table.Kind == TableKind.Operations);
        bool isPerPiece = tables.Exists(table => table.ListsRoutes && TableKinds.IsPerPiece((table.Details ?? table).Columns.Keys));
        isPerPiece |= tables.Exists(table => table.Cells(Field.Transfer).Any());
        foreach (var table in tables.Where(table => table.Kind == TableKind.Jobs && !isPerPiece))
            table.Columns.Remove(Field.Quantity);

        var idle = tables.FindAll(table => table.Kind switch
        {
            TableKind.Jobs => table.Columns.Count < 2,
            TableKind.Routings => hasOperations && table.Columns[Field.Product].IsLoose && !tables.Exists(other => other.Kind == TableKind.Orders),
            _ => false,
        });
        idle.AddRange(ExtraMatrices(tables));
        tables.RemoveAll(idle.Contains);
        return idle;
    }

    public static HashSet<string> Texts(this IEnumerable<Cell> cells) => cells.Select(cell => cell.Text).ToHashSet(StringComparer.OrdinalIgnoreCase);

    /// <summary>Orders may name both a product and its route. The column that the routings know is the one that joins them.</summary>
    private static Table KeyedBy(HashSet<string> products, Table orders)
    {
        var column = orders.Columns[Field.Product];
        int Matches(Cell header) => orders.Under(header).Count(cell => products.Contains(cell.Text));
        var best = column.Rivals.Prepend(column.Header).MaxBy(Matches)!;
        orders.Columns[Field.Product] = column with { Header = best };
        if (Matches(best) > 0 || !column.IsLoose || orders.Has(Field.Quantity))
            return orders;
        orders.Columns.Remove(Field.Product);
        return orders with { Kind = TableKind.Jobs };
    }

    /// <summary>Any table of numbers under numbered headers looks like a matrix. One beside the routes, or beside a pair, is something else.</summary>
    private static IEnumerable<Table> ExtraMatrices(List<Table> tables)
    {
        var matrices = tables.FindAll(table => table.Kind == TableKind.Matrix);
        var pairs = matrices.GroupBy(Matrices.JobNames, HashSet<string>.CreateSetComparer()).Where(group => group.Count() == 2).ToList();
        if (pairs is [var pair])
            return matrices.Except(pair);
        return tables.Exists(table => table.ListsRoutes) ? matrices.Where(matrix => !Matrices.NamesTimes(matrix.Sheet.Name)) : [];
    }
}
