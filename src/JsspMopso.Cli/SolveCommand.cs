using System.CommandLine;

namespace JsspMopso.Cli;

internal sealed class SolveCommand : Command
{
    private readonly ShopInput _shop;
    private readonly SolverInput _solver;
    private readonly PreferenceInput _preference;
    private readonly Option<string> _output = Flag.File("--output", "RESULT.json", "Writes the front and its schedules.");

    public SolveCommand(Terminal terminal, CancellationToken interrupted)
        : base("solve", "Finds the Pareto front of a shop's schedules. Ctrl+C stops early and keeps the best so far.")
    {
        _shop = new ShopInput(this);
        _solver = new SolverInput(this);
        _preference = new PreferenceInput(this);
        Add(_output);
        SetAction(parsed => Run(parsed, terminal, interrupted));
    }

    private int Run(ParseResult parsed, Terminal terminal, CancellationToken interrupted)
    {
        var shop = _shop.Read(parsed);
        var objectives = _solver.ReadObjectives(parsed) ?? [.. Objective.DefaultsFor(shop)];
        var preference = _preference.Read(parsed, objectives);
        var builder = _solver.Read(parsed).Minimize(objectives);
        var solver = (preference is null ? builder : builder.Prefer(preference)).Build();
        string? output = parsed.GetValue(_output);
        if (output is not null)
            _shop.RequireOutput(parsed, output);

        terminal.Tell(shop.ToString());
        var result = LiveProgress.Show(terminal, progress => solver.Solve(shop, progress, interrupted));
        FrontTable.Write(result, preference, terminal.Output);
        foreach (string line in RunSummary.Lines(result))
            terminal.Tell(line);
        if (output is not null)
        {
            ResultFile.Write(result, output);
            terminal.Tell($"Wrote {output}");
        }
        return ExitCode.Success;
    }
}
