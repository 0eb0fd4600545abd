namespace JsspMopso.Comparison;

/// <summary>The ways to change a shop that leave its best value the same, or within a few ticks.</summary>
internal enum Change
{
    Nothing,
    Gauge,
    Fixture,
    Operators,
    Parts,
    Group,
    Break,
    Setup,
    Wait,
    Dates,
    UnderWay,
}

/// <summary>Builds a shop again with one <see cref="Change"/>. Its times are multiplied first, so that a tick is next to nothing.</summary>
internal sealed class Restatement(Shop shop, Change change)
{
    public const long Scale = 1000;
    private const string Separator = " with ";

    /// <summary>How much later than the shop's own all times are.</summary>
    public long Delay => change == Change.Dates ? 1_800_000_000_000 : 0;

    /// <summary>Splitting a machine or a job would loosen one order of jobs, and a group has no halves and no waits.</summary>
    public bool Suits => change switch
    {
        Change.Fixture => !shop.SameOrder && shop.Machines[0] is { Setups.IsEmpty: true, Shifts.IsEmpty: true },
        Change.Setup => shop.Machines.All(machine => machine.Setups.IsEmpty),
        Change.Parts => !shop.SameOrder && shop.Operations.All(step => step.Group is null && step.After.IsEmpty),
        Change.Wait => shop.Operations[0].Group is null,
        _ => true,
    };

    public static string NameOf(string shop, Change change) => $"{shop}{Separator}{change}";

    /// <summary>The shop for a name that <see cref="NameOf"/> gave, or null for any other.</summary>
    public static Shop? Generate(string name, DataFolder data) =>
        name.Split(Separator) is [var shop, var change] ? new Restatement(data.Read(shop), Enum.Parse<Change>(change)).Build() : null;

    private Shop Build()
    {
        var builder = Shop.Builder().SameOrder(shop.SameOrder);
        var operators = shop.Machines.Where(_ => change == Change.Operators).Select(OperatorOf);
        foreach (string resource in operators.Append("tool"))
            builder.Resource(resource);
        foreach (var job in shop.Jobs)
            Add(job, builder);
        CopyHoursAndSetups(builder);

        var (first, second) = (shop.Machines[0], shop.Machines[1]);
        long middle = Scale * first.Options.Sum(option => option.Duration / option.Operation.Options.Length) / 2;
        return (change switch
        {
            Change.Group => builder.Job("tiny", job => job.On(first.Name, 1).Group("any").On(second.Name, 1).Group("any")),
            Change.UnderWay => builder.Job("begun", job => job.On(first.Name, 1).StartedAt(0)),
            Change.Break => builder.Machine(first.Name, machine => machine.Unavailable(middle, middle + 1)),
            Change.Setup => builder.Machine(first.Name, machine => machine.Setup("0", "1", 1)),
            _ => builder,
        }).Build();
    }

    private static string OperatorOf(Machine machine) => $"operator of {machine.Name}";

    private void CopyHoursAndSetups(ShopBuilder builder)
    {
        var span = new Period(0, 2 * (shop.Jobs.Max(job => job.Due) ?? 0) + 1);
        IEnumerable<Period> Breaks(IEnumerable<Period> working) => working.Prepend(new Period(0, 0))
            .Zip(working, (one, next) => new Period(Scale * one.End + Delay, Scale * next.Start + Delay))
            .Where(gap => gap.End > gap.Start);
        foreach (var resource in shop.Resources)
            builder.Resource(resource.Name, made => Breaks(resource.WorkingPeriods(span)).ToList().ForEach(gap => made.Unavailable(gap.Start, gap.End)));
        foreach (var machine in shop.Machines.Where(machine => !machine.Shifts.IsEmpty || !machine.Setups.IsEmpty))
        {
            builder.Machine(machine.Name, made =>
            {
                Breaks(machine.WorkingPeriods(span)).ToList().ForEach(gap => made.Unavailable(gap.Start, gap.End));
                machine.Setups.ToList().ForEach(setup => made.Setup(setup.From, setup.To, Scale * setup.Duration));
            });
        }
    }

    private void Add(Job job, ShopBuilder builder)
    {
        int half = change == Change.Parts ? job.Operations.Length / 2 : 0;
        string part = $"part of {job.Name}";
        if (half > 0)
            builder.Job(part, made => Describe(job.Operations[..half], made, awaited: null));
        builder.Job(job.Name, made =>
        {
            Describe(job.Operations[half..], made.Weight(job.Weight), half > 0 ? part : null);
            if (job.Due is { } due)
                made.Due(Scale * due + Delay);
        });
    }

    private void Describe(IReadOnlyList<Operation> steps, JobBuilder job, string? awaited)
    {
        job.Release(Scale * steps[0].Job.Release + Delay);
        foreach (var step in steps)
        {
            foreach (var option in step.Options)
                Describe(option, job);
            foreach (var before in step.After)
                job.After(before.Job.Name, before.Step);
            if (step.Group is { } group)
                job.Group(group);
            if (step.Family is { } family)
                job.Family(family);
            if (!step.Pausable)
                job.Unpausable();
            job.WaitAfter(Scale * step.WaitAfter);
            if (awaited is not null && step == steps[0])
                job.After(awaited);
            _ = change switch
            {
                Change.Gauge or Change.UnderWay when step.Index == 0 => job.Needs("tool"),
                Change.Wait when step.Index == 0 => job.WaitAfter(Scale * step.WaitAfter + 1),
                Change.Setup => job.Family($"{step.Job.Index % 2}"),
                _ => job,
            };
        }
    }

    private void Describe(MachineOption option, JobBuilder job)
    {
        bool isSplit = change == Change.Fixture && option.Machine.Index == 0;
        string machine = isSplit ? $"{option.Machine.Name}, half {option.Operation.Job.Index % 2}" : option.Machine.Name;
        _ = option == option.Operation.Options[0] ? job.On(machine, Scale * option.Duration) : job.OrOn(machine, Scale * option.Duration);
        foreach (var need in option.Needs)
            job.NeedsThere(need.Select(resource => resource.Name));
        if (isSplit || change == Change.Operators)
            job.NeedsThere(isSplit ? "tool" : OperatorOf(option.Machine));
    }
}
