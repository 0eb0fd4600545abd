using Google.OrTools.Sat;

namespace JsspMopso.OrTools;

/// <summary>A shop as a CP-SAT model, with its objectives confined to a box.</summary>
internal sealed class ShopModel
{
    private readonly Shop _shop;
    private readonly IntVar[] _starts;
    private readonly IntVar[] _ends;
    private readonly ILiteral[][] _chosen;
    private IntVar[] _objectives = [];

    private ShopModel(Shop shop)
    {
        _shop = shop;
        (_starts, _ends, _chosen) = (new IntVar[shop.Operations.Length], new IntVar[shop.Operations.Length], new ILiteral[shop.Operations.Length][]);
    }

    public CpModel Model { get; } = new();

    /// <summary>The model, or null if it was told to stop first.</summary>
    public static ShopModel? Build(Shop shop, ImmutableArray<IObjective> objectives, Box box, Func<bool> shouldStop)
    {
        var built = new ShopModel(shop);
        long[] deadlines = [.. shop.Jobs.Select(job => ObjectiveModel.Deadline(shop, job, objectives, box))];
        var span = new Period(shop.Jobs.Min(job => job.Release), deadlines.Max());
        MachineModel[] machines = [.. shop.Machines.Select(machine => new MachineModel(built.Model, machine, span, shouldStop))];
        foreach (var operation in shop.Operations.TakeWhile(_ => !shouldStop()))
            built.AddOperation(operation, deadlines[operation.Job.Index], machines);
        foreach (var machine in machines.TakeWhile(_ => !shouldStop()))
            machine.Close();
        if (shouldStop())
            return null;

        IntVar[] completions = [.. shop.Jobs.Select(job => built._ends[job.Operations[^1].Index])];
        built._objectives = [.. objectives.Select((objective, index) => new ObjectiveModel(built.Model, shop, completions).Add(objective, box[index]))];
        return built;
    }

    public void Minimize(int objective, Schedule? hint)
    {
        Model.Minimize(_objectives[objective]);
        foreach (var scheduled in hint?.Operations ?? [])
            Model.AddHint(_starts[scheduled.Operation.Index], scheduled.Start);
    }

    /// <summary>The bound comes as a double, which beyond 2^53 may have been rounded up.</summary>
    public static long LowerBound(CpSolver solver) => (long)Math.Floor(solver.BestObjectiveBound - Math.Floor(Math.Abs(solver.BestObjectiveBound) / (1L << 52)));

    public Schedule ReadSchedule(Func<IntVar, long> valueOf) => Schedule.From(_shop, _shop.Operations.Select(operation =>
    {
        int index = operation.Index;
        var option = operation.Options.Length == 1 ? operation.Options[0] : operation.Options[Array.FindIndex(_chosen[index], chosen => valueOf((BoolVar)chosen) == 1)];
        return new Placement(operation.Job.Name, operation.Step, option.Machine.Name, valueOf(_starts[index]), valueOf(_ends[index]));
    }));

    private void AddOperation(Operation operation, long deadline, MachineModel[] machines)
    {
        // A deadline before the earliest start must make the model infeasible, not malformed.
        long earliest = operation.StartedAt ?? Math.Max(_shop.Now, operation.Job.Release), latest = Math.Max(earliest, deadline);
        var start = _starts[operation.Index] = Model.NewIntVar(earliest, operation.StartedAt ?? latest, "");
        var end = _ends[operation.Index] = Model.NewIntVar(earliest, latest, "");
        if (operation.Previous is { } previous)
            Model.Add(start >= _ends[previous.Index] + previous.WaitAfter);

        var chosen = _chosen[operation.Index] = operation.Options.Length == 1 ? [Model.TrueLiteral()] : [.. operation.Options.Select(_ => Model.NewBoolVar(""))];
        if (chosen.Length > 1)
        {
            Model.AddExactlyOne(chosen);
            Model.Add(end >= start + operation.Options.Min(option => option.Duration));
        }
        foreach (var (index, option) in operation.Options.Index())
            machines[option.Machine.Index].Add(option, chosen[index], start, end, new Period(earliest, latest));
    }
}
