using static JsspMopso.Objective;

namespace JsspMopso.Comparison;

/// <summary>What the search loses when a shop of each family is stated in another way, or gains a rule that hardly binds.</summary>
internal sealed class RestatedMeasures(DataFolder data, Runner runner, Contests contests)
{
    private const int Seconds = 5;

    // Two seeds of one shop can end 7% apart in weighted tardiness, which is more than a change costs.
    private const int SeedsForSums = 3;

    public IEnumerable<string[]> Rows() =>
    [
        Row("ta41", Makespan), Row("dct-long-100-10000-1", Makespan), Row("mk10", Makespan), Row("la38-p10", Makespan),
        Row("flow081", Makespan), Row("gp10-01", Makespan), Row("DAFJS16", Makespan), Row("Hurinkrdata30", Makespan),
        Row("factory-60-crewed", Makespan), Row("la29-f1.3", TotalWeightedTardiness), Row("la36-f1.3", TotalWeightedTardiness),
    ];

    private string[] Row(string name, IObjective objective)
    {
        var shop = data.Read(name);
        int seeds = objective == Makespan ? 1 : SeedsForSums;
        double Value(Change change) => runner.Run(Contender.Default, new Trial(Restatement.NameOf(name, change), Seconds, objective), seeds)
            .Average(run => run.Best() - (objective == Makespan ? new Restatement(shop, change).Delay : 0));

        double unchanged = Value(Change.Nothing);
        var changes = Enum.GetValues<Change>().Where(change => change != Change.Nothing && new Restatement(shop, change).Suits);
        (Change Change, double Loss)[] losses = [.. changes.Select(change => (change, 100 * (Value(change) / unchanged - 1)))];
        var worst = losses.MaxBy(each => each.Loss);
        string gap = data.BestValues[name] > 0 ? $"{contests.Gap(name, unchanged / Restatement.Scale):0.00}%" : "";
        return [$"{name}, {objective.Name}", gap, $"{losses.Average(each => each.Loss):0.00}%", $"{worst.Change}, {worst.Loss:0.00}%"];
    }
}
