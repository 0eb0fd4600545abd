using static JsspMopso.Tables.Field;

namespace JsspMopso.Tables;

/// <summary>Which columns make each kind of table, and which it uses.</summary>
internal static class TableKinds
{
    private static readonly Field[] s_jobFields = [Field.Job, Release, Due, Weight, Priority];
    private static readonly Field[] s_stepFields = [Step, Field.Machine, Duration, UnitTime, SetupTime, Family, Pausable, WaitAfter];

    public static TableKind? Of(ICollection<Field> fields)
    {
        bool Has(params Field[] all) => all.All(fields.Contains);
        bool timed = Has(Duration) || Has(UnitTime);
        return Has(Field.Job, Field.Machine) && timed ? TableKind.Operations
            : Has(Product, Field.Machine) && timed ? TableKind.Routings
            : Has(Field.Job, Product) && !Has(Field.Machine) ? TableKind.Orders
            : Has(Field.Job) && !Has(Field.Machine) && !timed && s_jobFields.Count(fields.Contains) > 1 ? TableKind.Jobs
            : Has(Field.Job) || Has(Product) ? null
            : Has(Days, From, To) ? TableKind.Shifts
            : Has(From, To) && (timed || Has(SetupTime)) ? TableKind.Setups
            : Has(From, To) || (Has(Date) && fields.All(field => field is Date or Field.Machine)) ? TableKind.Downtime
            : Has(Setting, Value) ? TableKind.Settings
            : null;
    }

    public static Field[] FieldsOf(TableKind kind, ICollection<Field> present) => kind switch
    {
        // Beside a whole duration, a quantity is only for information.
        TableKind.Operations => [.. s_jobFields, .. s_stepFields, StartedAt, .. present.Contains(UnitTime) ? [Quantity] : Array.Empty<Field>()],
        TableKind.Routings => [Product, .. s_stepFields],
        TableKind.Orders => [.. s_jobFields, Product, Quantity],
        TableKind.Jobs => s_jobFields,
        TableKind.Setups => [Field.Machine, From, To, present.Contains(SetupTime) ? SetupTime : Duration],
        TableKind.Shifts => [Field.Machine, Days, From, To],
        TableKind.Downtime => [Field.Machine, From, To, Date],
        _ => [Setting, Value],
    };

    public static string Describe(TableKind kind) => kind switch
    {
        TableKind.Operations => "one row per operation",
        TableKind.Routings => "product routings",
        TableKind.Jobs => "the jobs' dates and weights",
        TableKind.Matrix => "a matrix of jobs",
        _ => kind.ToString().ToLowerInvariant(),
    };
}
