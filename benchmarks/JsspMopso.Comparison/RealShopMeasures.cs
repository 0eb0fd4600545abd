using JsspMopso.Testing;
using static JsspMopso.Objective;

namespace JsspMopso.Comparison;

/// <summary>The tables for shops with shifts, setups and alternatives.</summary>
internal sealed class RealShopMeasures(DataFolder data, Runner runner, Contests contests)
{
    private const string OwnFactory = "generated";
    private const int MostOperationsForCpSat = 2000;

    /// <summary>A factory made here, such as <c>generated-600</c> or <c>generated-600-week</c>, or null for any other name.</summary>
    public static Shop? Generate(string name) => name.Split('-') is [OwnFactory, var size, .. var rules] && int.TryParse(size, out int orders)
        ? new Factory(seed: orders, cells: orders / 1000 + 1, Enum.Parse<PlantRules>(string.Join(',', rules.DefaultIfEmpty("none")), ignoreCase: true)).Build(orders)
        : null;

    public IEnumerable<string[]> DressedRows()
    {
        foreach (var (name, seconds) in new[] { ("ta41", 10), ("ta61", 10), ("dmu41", 10), ("tai_100_100_1", 20), ("dct-long-100-10000-1", 20) })
        {
            string dressed = $"dressed-{name}";
            var machine = data.Read(dressed).Machines[0];
            double Worked(double time) => machine.WorkingPeriods(new Period(0, (long)time)).Sum(period => period.Length);
            double plainGap = Runs(name, seconds, Makespan).Average(run => contests.Gap(name, run.Best()));
            double dressedGap = Runs(dressed, seconds, Makespan).Average(run => contests.Gap(dressed, Worked(run.Best())));
            yield return [$"{name}, {seconds} s", $"{plainGap:0.00}%", $"{dressedGap:0.00}%"];
        }
    }

    public IEnumerable<string[]> FactoryRows(params (string Shop, int Seconds)[] trials)
    {
        foreach (var (name, seconds) in trials)
        {
            var shop = data.Read(name);
            var runs = Runs(name, seconds, TotalWeightedTardiness);
            long byRule = Enum.GetValues<DispatchRule>().Min(rule => TotalWeightedTardiness.Evaluate(Dispatcher.Dispatch(shop, rule).View));
            string stopped = Array.TrueForAll(runs, run => run.Proven) ? $", proven in {runs.Average(run => run.Seconds):0.0} s" : "";
            string first = $"{runs.Max(run => run.Gains[0].Seconds):0.00} s";
            string peer = shop.Operations.Length > MostOperationsForCpSat ? "Not run" : ByCpSat(new Trial(name, seconds, TotalWeightedTardiness));
            yield return [$"{name}, {seconds} s", $"{shop.Operations.Length:N0}", $"{byRule:N0}", peer, $"{runs.Average(run => run.Best()):N0}{stopped}", first];
        }
    }

    public IEnumerable<string[]> PlantRows(params (string Shop, int Seconds)[] trials)
    {
        foreach (var (name, seconds) in trials)
        {
            var runs = Runs(name, seconds, TotalWeightedTardiness);
            string values = string.Join(", ", runs.Select(run => double.IsFinite(run.Best()) ? $"{run.Best():N0}" : "not feasible"));
            yield return [$"{name}, {seconds} s", $"{data.Read(name).Operations.Length:N0}", values, $"{runs.Max(run => run.Gains.FirstOrDefault()?.Seconds):0.00} s"];
        }
    }

    public IEnumerable<string[]> FrontRows(params string[] shops)
    {
        foreach (string name in shops)
        {
            var runs = Runs(name, 10, Makespan, TotalWeightedTardiness);
            string Range(int objective) => $"{runs.Average(run => run.Best(objective)):N0} to {runs.Average(run => run.Points.Max(point => point[objective])):N0}";
            yield return [name, $"{runs.Average(run => run.Points.Length):0.#}", Range(0), Range(1)];
        }
    }

    public IEnumerable<string[]> DueDateRows(params string[] shops)
    {
        foreach (string name in shops)
        {
            var fronts = runner.Run(Contender.NoOptions, new Trial(name, 10, [.. DefaultsFor(data.Read(name))]), runner.Seeds);
            double[] means =
            [
                fronts.Average(run => run.Best(1)), fronts.Average(run => run.Best(2)), fronts.Average(run => run.ChosenLate),
                Runs(name, 10, TardyJobs).Average(run => run.Best()),
            ];
            yield return [name, .. means.Select(mean => $"{mean:#,0.#}")];
        }
    }

    private string ByCpSat(Trial trial) => !runner.RunsCpSat ? Runner.AsBefore
        : runner.Run(Contender.CpSat, trial).Average(run => run.Best()) is var mean && double.IsFinite(mean) ? $"{mean:N0}" : "No schedule";

    private Measurement[] Runs(string shop, double seconds, params IObjective[] objectives) => runner.Run(Contender.Default, new Trial(shop, seconds, objectives));
}
