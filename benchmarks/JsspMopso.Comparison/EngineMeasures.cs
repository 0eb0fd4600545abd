using static JsspMopso.Objective;

namespace JsspMopso.Comparison;

/// <summary>What each engine earns: how much worse the default search does without it, on shops that it leads.</summary>
internal sealed class EngineMeasures(Runner runner)
{
    private const int Seconds = 3;

    public IEnumerable<string[]> Rows() =>
    [
        Row(PathSearch.Engine, Makespan, "ta41", "dpp10a", "Hurinkrdata30"),
        Row(PairSearch.Engine, Makespan, "gp10-01", "j7-per0-0", "j8-per0-2"),
        Row(PackingSearch.Engine, Makespan, "ft10-p7", "la24-p8", "abz7-p10"),
        Row(Reinsertion.Engine, Makespan, "la21-blocking", "la33-nowait", "flow081"),
        Row(Sweeps.Engine, TotalWeightedTardiness, "la21-f1.3", "la29-f1.3", "la36-f1.3"),
    ];

    private string[] Row(Engine engine, IObjective objective, params string[] shops)
    {
        double Value(Contender contender, string shop) => runner.Run(contender, new Trial(shop, Seconds, objective)).Average(run => run.Best());
        double loss = shops.Average(shop => 100 * (Value(Contender.Without(engine), shop) / Value(Contender.Default, shop) - 1));
        return [engine.Name, $"{string.Join(", ", shops)}; {objective.Name}", $"{loss:0.0}%"];
    }
}
