namespace JsspMopso.Tables;

/// <summary>Makes one step of a job from the lines that are its alternatives.</summary>
/// <param name="plan">The shop so far.</param>
/// <param name="job">The job.</param>
/// <param name="perUnit">Whether the lines are a routing's, whose times and costs are for one unit.</param>
internal sealed class StepReader(ShopPlan plan, JobPlan job, bool perUnit)
{
    public StepPlan Read(Line[] alternatives)
    {
        Line[] started = [.. alternatives.Where(line => !plan.ReportsFacts && !line[Field.StartedAt].IsBlank)];
        var step = new StepPlan([.. (started.Length > 0 ? started : alternatives).SelectMany(Options)])
        {
            Group = Agreed(alternatives, Field.Group) is { } group ? GroupName(group[Field.Group]) : null,
            After = [.. alternatives.Select(line => line[Field.After]).Where(cell => !cell.IsBlank)],
            Family = FamilyOf(alternatives),
            Pausable = Agreed(alternatives, Field.Pausable) is not { } pausable || Phrases.YesOrNo(pausable[Field.Pausable]),
            WaitAfter = plan.Scale.Keep(Sum(Agreed(alternatives, Field.WaitAfter) ?? alternatives[0], Field.WaitAfter, "wait"),
                alternatives[0][Field.WaitAfter]),
            NotBefore = Agreed(alternatives, Field.NotBefore) is { } material ? MaterialDate(material) : default(Fraction?),
            NotAfter = Agreed(alternatives, Field.NotAfter) is { } limit && !Phrases.MeansNone(limit[Field.NotAfter])
                ? plan.LatestEnd(limit[Field.NotAfter], limit.ColumnOf(Field.NotAfter), "latest end")
                : default(Fraction?),
            MaxWait = Stating(alternatives, Field.MaxWait) is { } longest ? Length(longest, Field.MaxWait, "longest wait") : default(Fraction?),
            Blocks = Agreed(alternatives, Field.Blocks) is { } blocks && Phrases.YesOrNo(blocks[Field.Blocks]),
            Size = Stating(alternatives, Field.LoadSize) is { } size ? plan.Numbers.Whole(size[Field.LoadSize], "load size", least: 0) : 1,
            News = new NewsReader(plan, job).Read(alternatives),
            Transfer = Transfer(alternatives),
            OverlapAfter = Stating(alternatives, Field.OverlapAfter) is { } timed
                ? plan.Scale.Keep(Length(timed, Field.OverlapAfter, "time before the overlap"), timed[Field.OverlapAfter])
                : default(Fraction?),
        };
        if (step.Options.Exists(way => way.Needs.Count == 0) && step.Options.Exists(way => way.Needs.Count > 0))
            plan.Reading.Note("Each row has its own needs, so an alternative machine whose row names none needs nobody.");
        if (alternatives.Length > 1 && step.Options.GroupBy(MachineAndNeeds).FirstOrDefault(twins => twins.Count() > 1) is { } twice)
        {
            throw twice.Last().Source.Ask(
            [
                new($"Job '{job.Name}' has two different rows for this step on '{twice.Key.Machine}'.",
                    Remedies.For(MappedSettings.EqualSteps, EqualSteps.AnyOrder))
                {
                    Lead = "If both must be done, number them apart or add",
                },
            ]);
        }
        return step;
    }

    private static (string Machine, string Needs) MachineAndNeeds(OptionPlan option) =>
        (option.Machine, string.Join('\n', option.Needs.Select(need => string.Join('\t', need.Order())).Order()));

    /// <summary>A row that states a field for the step, which the step's other rows may not contradict.</summary>
    private static Line? Agreed(Line[] alternatives, Field field)
    {
        Line[] stating = [.. alternatives.Where(line => !line[field].IsBlank)];
        return stating.FirstOrDefault(line => !StepOrder.Same(line[field], stating[0][field])) is { } other
            ? throw other[field].Error($"This step has {other[field].Quoted} here, but {stating[0][field].Quoted} in cell {stating[0][field].Address}.")
            : stating.FirstOrDefault();
    }

    private static Line? Stating(Line[] alternatives, Field field) => Agreed(alternatives, field) is { } line && !Phrases.MeansNone(line[field]) ? line : null;

    /// <summary>Of the columns of times, the first that the line fills in.</summary>
    private static Field TimeField(Line line)
    {
        var fields = new[] { Field.Duration, Field.UnitTime, Field.Rate }.Where(line.Has);
        return fields.FirstOrDefault(field => !line[field].IsBlank, fields.First());
    }

    private static bool HasPieceTimes(Line line) =>
        line.Has(Field.UnitTime) || (line.Has(Field.Rate) && !line.ColumnOf(Field.Rate).IsLoose);

    private IEnumerable<OptionPlan> Options(Line line)
    {
        if (perUnit && !line[Field.Cost].IsBlank)
            plan.Reading.Note("A routing's cost is paid for each unit ordered.");
        var (source, field) = (line[Field.Machine], TimeField(line));
        string[] names = plan.MachineCells.Split(source);
        var times = names.Length > 1 ? MachineCells.Times(line[field], names.Length) : null;
        List<string[]> needs = [.. line.Parts.SelectMany(part => plan.Crews.NeedsOf(part.Table, part.Row))];
        return
            from name in names.Index()
            let cell = times?[name.Index] ?? line[field]
            let work = RunTime(line, field, cell)
            let ownSetup = Sum(line, Field.SetupTime, "setup time")
            from machine in plan.AddMachines(name.Item, source)
            let setup = work + ownSetup == 0 ? 0 : ownSetup + plan.Traits.FixedSetup(machine)
            let apart = plan.Traits.SettersOf(machine).Length > 0 && work != 0 ? plan.Scale.Keep(setup, cell) : 0
            let duration = plan.Scale.Keep(plan.Traits.Running(machine, work) + setup - apart, cell)
            select new OptionPlan(source, machine, duration)
            {
                Fixed = FixedPart(line, machine, duration, setup - apart),
                OwnSetup = apart,
                Needs = needs,
                Cost = Phrases.MeansNone(line[Field.Cost]) ? null : line[Field.Cost],
                CostsPaid = perUnit ? job[Field.Quantity] ?? 1 : 1,
            };
    }

    /// <summary>The part of a duration that does not go with the quantity. Null where the shop takes the same for granted.</summary>
    private Fraction? FixedPart(Line line, string machine, Fraction duration, Fraction setup)
    {
        bool takesAllAtOnce = plan.Traits.IsOutside(machine) || plan.Traits.CapacityOf(machine) is not null;
        bool isPerOrder = HasPieceTimes(line)
            ? line[Field.UnitTime].IsBlank && line[Field.Rate].IsBlank
            : takesAllAtOnce && !IsPerPiece(line);
        var part = isPerOrder ? duration : setup;
        return part == (takesAllAtOnce ? duration : 0) ? default(Fraction?) : part;
    }

    /// <summary>The pieces that go on together or, in a job without a quantity, their share of it. Null if all must be done.</summary>
    private decimal? Transfer(Line[] alternatives)
    {
        if (Stating(alternatives, Field.Transfer) is not { } counted)
            return null;
        if (Stating(alternatives, Field.OverlapAfter) is not null)
            throw counted[Field.Transfer].Error("This step has both a transfer and a time after which it overlaps. Clear one of them.");

        var cell = counted[Field.Transfer];
        var (amount, isPercentage) = Shares.Read(cell, counted.ColumnOf(Field.Transfer), plan.Numbers, "transfer");
        if (amount.Numerator.Sign < 0 || (isPercentage && amount.CompareTo(1) > 0))
            throw cell.Error($"The transfer is {cell.Quoted}, but it must be a number of pieces, or from 0% to 100%.");
        plan.Reading.Note("With a transfer, the next step may start once the setup and that many pieces are done. A transfer of 0 means the whole order.");
        if (amount == 0)
            return null;
        decimal quantity = plan.QuantityOf(job) ?? (isPercentage ? 1 : throw cell.Error(
            $"A transfer in pieces needs the quantity of job '{job.Name}'. Add a column Quantity, or write a percentage such as 25%."));
        decimal pieces = (isPercentage ? amount * Fraction.Of(quantity) : amount).ToDecimal();
        return pieces < quantity ? pieces : null;
    }

    private Fraction? MaterialDate(Line line) => Phrases.MeansNone(line[Field.NotBefore])
        ? default(Fraction?)
        : plan.Scale.Moment(line[Field.NotBefore], line.ColumnOf(Field.NotBefore), "material date");

    // Under "Any order", people also answer yes or no.
    private string? GroupName(Cell cell) => Phrases.MeansNone(cell) || Words.Key(cell.Text) is "no" or "false" or "falso" ? null : plan.Groups.Add(cell);

    private bool IsPerPiece(Line line) =>
        TimeField(line) != Field.Duration || (!HasPieceTimes(line) && (perUnit || line.Has(Field.BaseQuantity)));

    private Fraction RunTime(Line line, Field field, Cell cell)
    {
        var column = line.ColumnOf(field);
        bool isPerPiece = IsPerPiece(line);
        if (isPerPiece && job[Field.Quantity] is null && line.Has(Field.Quantity))
            line[Field.Quantity].Required("quantity");
        if (field == Field.Rate && job[Field.Quantity] is null && !perUnit)
            throw cell.Error($"A rate gives a time only with a quantity, and job '{job.Name}' has none. Add a column Quantity.");

        var each = field == Field.Rate ? plan.Scale.PerPiece(cell, column) : plan.Scale.Length(cell, column, "duration");
        var pieces = field == Field.Rate || line[Field.BaseQuantity].IsBlank ? column.Pieces : BaseQuantity(line[Field.BaseQuantity]);
        var work = isPerPiece ? (job[Field.Quantity] ?? 1) * each / pieces : each;
        if ((field == Field.Rate || pieces != 1) && plan.Scale.Tamed(work) is var rounded && rounded != work)
        {
            plan.Reading.Note("Times that come from a rate or a base quantity are rounded up to whole seconds.");
            work = rounded;
        }
        return work;
    }

    private string? FamilyOf(Line[] alternatives) => Agreed(alternatives, Field.Family) is { } line ? plan.Families.Add(line[Field.Family])
        : alternatives[0] is var first && first.Has(Field.Family) && first.ColumnOf(Field.Family).Header.Column == first.Owner.Column
        ? plan.Families.Add(first.Owner)
        : null;

    /// <summary>A time that may be blank, or given in parts.</summary>
    private Fraction Sum(Line line, Field field, string what)
    {
        Fraction sum = 0;
        foreach (var part in line.Has(field) ? line.ColumnOf(field).Parts : [])
            sum += line.Under(part) is { IsBlank: false } cell ? plan.Scale.Length(cell, part, what) : 0;
        return sum;
    }

    private Fraction BaseQuantity(Cell cell) =>
        plan.Numbers.Read(cell, "base quantity") is { Numerator.Sign: > 0 } pieces ? pieces : throw cell.Error("The base quantity must be above 0.");

    private Fraction Length(Line line, Field field, string what) => plan.Scale.Length(line[field], line.ColumnOf(field), what);
}
