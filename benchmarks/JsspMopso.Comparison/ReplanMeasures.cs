using static JsspMopso.Objective;

namespace JsspMopso.Comparison;

/// <summary>The table of replans: factory-300 two days into its plan, with a freeze, a broken machine and rush orders.</summary>
internal sealed class ReplanMeasures(DataFolder data, Runner runner)
{
    private const string BreakdownOf = "breakdown of ";
    private const long Day = 24 * 60, Now = 2 * Day, Freeze = 4 * 60;
    private const int RushOrders = 5, RushWeight = 4;

    /// <summary>The shop to replan for a name such as <c>breakdown of mill 1</c>, or null for any other name.</summary>
    public static Shop? Generate(string name, DataFolder data)
    {
        if (!name.StartsWith(BreakdownOf, StringComparison.Ordinal))
            return null;
        var shop = data.Read("factory-300");

        // A limit on iterations gives every run the same old plan.
        var plan = Solver.Builder().Minimize(TotalWeightedTardiness).StopAfterIterations(40).Build().Solve(shop).Front[0].Schedule;
        var replan = Replan.From(plan, Now).Freeze(Freeze).Breakdown(name[BreakdownOf.Length..], Now, Now + Day);
        foreach (var model in shop.Jobs.Take(RushOrders))
            replan.Rush($"rush {model.Name}", rush => CopyRoute(model, rush.Due(Now + 2 * Day).Weight(RushWeight)));
        return replan.Build();
    }

    public IEnumerable<string[]> Rows(params string[] machines)
    {
        foreach (string machine in machines)
        {
            var runs = runner.Run(Contender.Default, new Trial(BreakdownOf + machine, 10, ChangedOperations, TotalWeightedTardiness));
            int open = data.Read(BreakdownOf + machine).Operations.Count(operation => operation.StartedAt is null);
            double Tardiness(int changes) => runs.Average(run => run.Points.Where(point => point[0] <= changes).Min(point => point[1]));

            // Frozen work may have to pass an order that is held on the broken machine, so the fewest changes need not be none.
            double unchanged = runs.Average(run => run.Points.MinBy(point => point[0])![1]);
            var (fewChanged, best) = (Tardiness(open / 10), Tardiness(open));
            string points = $"{runs.Average(run => run.Points.Length):0.#}";
            yield return [machine, points, $"{unchanged:N0}", $"{fewChanged:N0}", $"{best:N0}", $"{100 * (unchanged - fewChanged) / (unchanged - best):0}%"];
        }
    }

    private static void CopyRoute(Job model, JobBuilder copy)
    {
        foreach (var step in model.Operations)
        {
            copy.On(step.Options[0].Machine.Name, step.Options[0].Duration).WaitAfter(step.WaitAfter);
            foreach (var option in step.Options.Skip(1))
                copy.OrOn(option.Machine.Name, option.Duration);
            if (step.Family is { } family)
                copy.Family(family);
            if (!step.Pausable)
                copy.Unpausable();
        }
    }
}
