namespace JsspMopso.Tables;

/// <summary>What a column can mean.</summary>
internal enum Field
{
    Job,
    Product,
    Step,
    Machine,
    Duration,
    UnitTime,
    SetupTime,
    Quantity,
    Release,
    Due,
    Weight,
    Priority,
    Family,
    Pausable,
    WaitAfter,
    StartedAt,
    After,
    Group,
    Needs,
    Operator,
    Tool,
    Cost,
    From,
    To,
    Days,
    Date,
    Setting,
    Value,
}
