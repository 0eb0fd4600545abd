using System.Text;

namespace JsspMopso.Tables;

/// <summary>Answers to what tables can leave open. Each begins with its flag in the <c>jssp</c> tool.</summary>
public sealed class TableOptions
{
    /// <summary><c>--mapping</c>: saved answers. Any other option that is not at its default outranks them.</summary>
    public TableMapping? Mapping { get; init; }

    /// <summary><c>--column</c>: for a header that is not recognised, a header that is, such as "Duration (min)"; or "tag"
    /// or "ignore".</summary>
    /// <remarks>A header holds for every table, unless its sheet or file comes first, as in "orders:Code".</remarks>
    public IReadOnlyDictionary<string, string> Columns { get; init; } = ImmutableDictionary<string, string>.Empty;

    /// <summary><c>--time-unit</c>: the unit of times that name none: s, min, h or d.</summary>
    public string? DefaultUnit { get; init; }

    /// <summary><c>--start</c>: when the plan begins. The default is the Settings table's start, else the earliest release.</summary>
    /// <remarks>Where the tables have a time zone, one of the kind UTC or local is converted to it.</remarks>
    public DateTime? Start { get; init; }

    /// <summary><c>--time-zone</c>: the zone of the tables' dates, which outranks the Settings table's. Without one, every day has 24 hours.</summary>
    public TimeZoneInfo? TimeZone { get; init; }

    /// <summary><c>--now</c>: the time now, written as in the Settings table, which it outranks: a date, or a time in the tables' unit.</summary>
    public string? Now { get; init; }

    /// <summary><c>--date-order</c>: how to read 05/02/2027.</summary>
    public DateOrder DateOrder { get; init; }

    /// <summary><c>--decimal</c>: how to read 1,250 and 1.250.</summary>
    public DecimalMark DecimalMark { get; init; }

    /// <summary><c>--priority</c>: how a priority becomes a weight.</summary>
    public PriorityOrder PriorityOrder { get; init; }

    /// <summary><c>--times-by</c>: what the columns of a matrix of times are.</summary>
    public TimesBy TimesBy { get; init; }

    /// <summary><c>--equal-steps</c>: what rows of one job with one step number are.</summary>
    public EqualSteps EqualSteps { get; init; }

    /// <summary><c>--unnumbered-rows</c>: what the rows of one job are, in a table without step numbers.</summary>
    public UnnumberedRows UnnumberedRows { get; init; }

    /// <summary><c>--machine-lists</c>: whether a cell such as "Saw, large" names several machines or one.</summary>
    public MachineLists MachineLists { get; init; }

    /// <summary><c>--encoding</c>: the code page of text files that are not Unicode. The default is Windows-1252.</summary>
    public Encoding? Encoding { get; init; }

    /// <summary>The start as the clocks of a zone show it.</summary>
    internal DateTime? StartIn(TimeZoneInfo? zone) =>
        Start is { } start && zone is not null ? new ShopClock(start, TimeSpan.FromTicks(1), zone).Start : Start;
}

/// <summary>What rows of one job with one step number are.</summary>
public enum EqualSteps
{
    /// <summary>Ways to do one step, of which one is chosen.</summary>
    Alternatives,

    /// <summary>Tasks that must all be done, in any order, one at a time.</summary>
    AnyOrder,

    /// <summary>Tasks that must all be done, and may run at once. All but the first become jobs of their own, which the next step waits for.</summary>
    Parallel,
}

/// <summary>What the rows of one job or product are, in a table without step numbers.</summary>
public enum UnnumberedRows
{
    /// <summary>Its route. If the table looks like a list of what each machine can make, an error.</summary>
    Auto,

    /// <summary>Its steps, in the order listed.</summary>
    Route,

    /// <summary>Ways to do its only step, of which one is chosen.</summary>
    Alternatives,
}

/// <summary>What a machine's cell with a separator in it holds.</summary>
public enum MachineLists
{
    /// <summary>As the separator and the other cells show. If they leave it open, an error.</summary>
    Auto,

    /// <summary>Alternative machines.</summary>
    Split,

    /// <summary>One name.</summary>
    Keep,
}

/// <summary>The order of the day and the month in a date.</summary>
public enum DateOrder
{
    /// <summary>As the other dates show. If none does, an error.</summary>
    Auto,

    /// <summary>05/02 is the fifth of February.</summary>
    DayFirst,

    /// <summary>05/02 is the second of May.</summary>
    MonthFirst,
}

/// <summary>The mark before a number's decimals.</summary>
public enum DecimalMark
{
    /// <summary>As the other numbers or the file's separator show. If nothing does, an error.</summary>
    Auto,

    /// <summary>1.250 is one and a quarter.</summary>
    Point,

    /// <summary>1,250 is one and a quarter.</summary>
    Comma,
}

/// <summary>Which end of a priority scale matters most.</summary>
public enum PriorityOrder
{
    /// <summary>Not known: every weight is 1, and <see cref="TableReading.WeightQuestion"/> says so.</summary>
    Unknown,

    /// <summary>The scale is turned over: of priorities 1 to 5, 1 weighs 5 and 5 weighs 1.</summary>
    OneIsHigh,

    /// <summary>The priority is the weight.</summary>
    OneIsLow,
}

/// <summary>What the columns of a matrix stand for.</summary>
public enum TimesBy
{
    /// <summary>As the header shows. If it is only numbers, an error.</summary>
    Auto,

    /// <summary>A job's first step, its second, and so on.</summary>
    Step,

    /// <summary>The machines.</summary>
    Machine,
}
