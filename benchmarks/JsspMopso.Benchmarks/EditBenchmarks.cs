using BenchmarkDotNet.Attributes;
using JsspMopso.Testing;

namespace JsspMopso.Benchmarks;

/// <summary>One drag on a board of about 10,000 operations: the edit, its check, its costs and the list of what moved.</summary>
[MemoryDiagnoser]
public class EditBenchmarks
{
    private const int Drags = 64;

    private Edit[] _edits = [];
    private int _next;

    [Params("100x100", "factory")]
    public string Kind { get; set; } = "";

    [GlobalSetup]
    public void Setup()
    {
        var shop = Kind == "factory" ? new Factory(seed: 1, cells: 3).Build(orders: 1580) : Shops.OfSize(Kind).WithDueDateFactor(1.5m);
        var schedule = Dispatcher.Dispatch(shop, DispatchRule.EarliestDueDate);
        var plan = new Solution(schedule, Objective.Makespan, Objective.TotalWeightedTardiness);

        // What a drag costs depends on how much it pushes, so they lie all over the plan. A refusal would be too cheap to count.
        var random = new SeededRandom(1);
        _edits = [.. Enumerable.Range(0, 10 * Drags).Select(_ => Drag(plan, random)).Where(edit => edit.Try().IsAccepted).Take(Drags)];
    }

    [Benchmark]
    public (int Moved, long Cost) DragAStep()
    {
        var result = _edits[_next = (_next + 1) % _edits.Length].Try();
        return (result.Moved.Count, result.Costs[1]);
    }

    private static Edit Drag(Solution plan, SeededRandom random)
    {
        var steps = plan.Schedule.Shop.Operations;
        var step = steps[random.Next(steps.Length)];
        var machine = step.Options[random.Next(step.Options.Length)].Machine;
        return Edit.Of(plan, step).On(machine.Name).At(plan.Schedule[step].Start + random.Next(1, 500));
    }
}
