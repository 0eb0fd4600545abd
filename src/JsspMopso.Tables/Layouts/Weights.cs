using System.Numerics;

namespace JsspMopso.Tables;

/// <summary>Turns the jobs' weights or priorities into whole weights.</summary>
internal sealed class Weights
{
    private readonly Dictionary<JobPlan, Fraction> _weights;
    private readonly long _scale;

    public Weights(ShopPlan plan, List<Table> tables)
    {
        bool hasWeights = tables.Exists(table => table.Cells(Field.Weight).Any());
        Fraction[] priorities = [.. plan.Jobs.Values.Select(job => job[Field.Priority]).OfType<Fraction>().DefaultIfEmpty(1)];
        var turned = priorities.Max() + 1;
        Fraction? ByPriority(Fraction? priority) => hasWeights ? null : plan.Reading.Options.PriorityOrder == PriorityOrder.OneIsHigh ? turned - priority : priority;
        _weights = plan.Jobs.Values.ToDictionary(job => job, job => job[Field.Weight] ?? ByPriority(job[Field.Priority]) ?? 1);

        _scale = long.CreateSaturating(_weights.Values.Aggregate(BigInteger.One, (scale, weight) => weight.WholeAt(scale)));
        if (_scale > 1)
            plan.Reading.Note($"Weights are whole numbers, so every weight is multiplied by {_scale}.");

        var priorityCells = tables.SelectMany(table => table.Cells(Field.Priority)).DistinctBy(cell => cell.Text).Take(2).ToList();
        if (priorityCells.Count > 0 && hasWeights)
            plan.Reading.Note("There are weights, so the priorities are ignored.");
        else if (priorityCells.Count > 1 && plan.Reading.Options.PriorityOrder == PriorityOrder.Unknown)
            Question = priorityCells[0].Error("Priority 1 could be the highest or the lowest, so priorities are not used as weights. Settle it with --priority one-is-high or --priority one-is-low.").Message;
    }

    public string? Question { get; }

    public long Of(JobPlan job) => _weights[job].Scaled(_scale);
}
