using System.CommandLine;

namespace JsspMopso.Cli;

internal sealed class SolveCommand : Command
{
    private readonly SolverInput _solver;
    private readonly PreferenceInput _preference;
    private readonly Outputs _outputs;
    private readonly ShopInput _shop;

    public SolveCommand(Terminal terminal, CancellationToken interrupted)
        : base("solve", "Finds the Pareto front of a shop's schedules. Ctrl+C stops early and keeps the best so far.")
    {
        (_solver, _preference, _outputs, _shop) = (new SolverInput(this), new PreferenceInput(this), new Outputs(this), new ShopInput(this, terminal));
        SetAction(parsed => Run(parsed, terminal, interrupted));
    }

    private void Run(ParseResult parsed, Terminal terminal, CancellationToken interrupted)
    {
        var named = _solver.ReadObjectives(parsed);
        var (shop, files) = _shop.Read(parsed, needsWeights: named?.Contains(Objective.TotalWeightedTardiness) == true);
        IObjective[] objectives = named ?? [.. Objective.DefaultsFor(shop)];
        var preference = _preference.Read(parsed, shop, objectives);
        var builder = _solver.Read(parsed).Minimize(objectives);
        var solver = (preference is null ? builder : builder.Prefer(preference)).Build();
        _outputs.Require(parsed, files);

        terminal.Tell(shop.ToString());
        var result = LiveProgress.Show(terminal, [.. objectives.Select(objective => Objective.UnitOf(objective, shop))], progress => solver.Solve(shop, progress, interrupted));
        FrontTable.Write(result, preference, terminal.Output);
        foreach (string line in RunSummary.Lines(result))
            terminal.Tell(line);
        _outputs.Write(parsed, result, terminal);
    }
}
