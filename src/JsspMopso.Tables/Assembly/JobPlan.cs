namespace JsspMopso.Tables;

/// <summary>A job as the tables state it, in the user's unit.</summary>
internal sealed class JobPlan(Cell source, string name)
{
    public Cell Source => source;

    public string Name => name;

    public Dictionary<Field, (Cell Cell, Fraction Value)> Facts { get; } = [];

    /// <summary>The cells that say what the job as a whole waits for.</summary>
    public List<Cell> After { get; } = [];

    /// <summary>The cells that give its quantity beside whole durations.</summary>
    public List<Cell> PieceCells { get; } = [];

    public OrderedDictionary<string, string> Tags => field ??= [];

    public List<StepPlan> Steps { get; } = [];

    /// <summary>For a task that runs beside others of its job, that job.</summary>
    public JobPlan? Whole { get; set; }

    public Fraction? this[Field field] => Facts.TryGetValue(field, out var fact) ? fact.Value : default(Fraction?);

    /// <summary>Notes a fact, which later rows may repeat or leave blank but not contradict.</summary>
    public void State(Field field, Cell cell, Fraction value)
    {
        if (!Facts.TryAdd(field, (cell, value)) && Facts[field] is var (earlier, known) && known != value)
            throw cell.Error($"Job '{Name}' has {cell.Quoted} here, but {earlier.Quoted} in cell {earlier.Address} of {earlier.Sheet}.");
    }
}

internal sealed record OptionPlan(Cell Source, string Machine, Fraction Duration)
{
    public List<string[]> Needs { get; init; } = [];

    public Cell? Cost { get; init; }

    /// <summary>The part of the duration that no quantity changes, such as a setup. It need not be a whole number of ticks.</summary>
    public Fraction? Fixed { get; init; }

    /// <summary>A setup that is no part of the duration, as it has a setter.</summary>
    public Fraction OwnSetup { get; init; } = 0;

    /// <summary>How many times the cost is paid: in a routing, once for each unit ordered.</summary>
    public Fraction CostsPaid { get; init; } = 1;
}

internal sealed record StepPlan(List<OptionPlan> Options)
{
    public Fraction? Number { get; init; }

    /// <summary>Its cell in the Step column, as written.</summary>
    public string? Label { get; init; }

    public string? Group { get; init; }

    public List<Cell> After { get; init; } = [];

    /// <summary>The tasks that ran side by side before it.</summary>
    public List<(JobPlan Job, int Step)> Awaits { get; init; } = [];

    public string? Family { get; init; }

    public bool Pausable { get; init; } = true;

    public Fraction WaitAfter { get; init; } = 0;

    /// <summary>It need not be a whole number of ticks.</summary>
    public Fraction? MaxWait { get; init; }

    public bool Blocks { get; init; }

    public long Size { get; init; } = 1;

    public Fraction? NotBefore { get; init; }

    public Fraction? NotAfter { get; init; }

    public Fraction? OverlapAfter { get; init; }

    public decimal? Transfer { get; init; }

    public StepDuePlan? Due { get; init; }

    public KeyValuePair<string, string>[] Tags { get; init; } = [];

    public StepNews? News { get; init; }
}

/// <summary>A step's own due date. Without weights of its own it has its job's.</summary>
internal sealed record StepDuePlan(Cell Source, Fraction Time, Fraction? Weight, Fraction? EarlyWeight)
{
    public IEnumerable<Fraction> Weights => new[] { Weight, EarlyWeight }.OfType<Fraction>();
}
