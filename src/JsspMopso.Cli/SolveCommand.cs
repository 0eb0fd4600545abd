using System.CommandLine;

namespace JsspMopso.Cli;

internal sealed class SolveCommand : Command
{
    private readonly ShopInput _shop;
    private readonly SolverInput _solver;
    private readonly Option<string> _output = Flag.File("--output", "RESULT.json", "Writes the front and its schedules.");

    public SolveCommand(Terminal terminal, CancellationToken interrupted)
        : base("solve", "Finds the Pareto front of a shop's schedules. Ctrl+C stops early and keeps the best so far.")
    {
        _shop = new ShopInput(this);
        _solver = new SolverInput(this);
        Add(_output);
        SetAction(parsed => Run(parsed, terminal, interrupted));
    }

    private int Run(ParseResult parsed, Terminal terminal, CancellationToken interrupted)
    {
        var solver = _solver.Read(parsed).Build();
        var shop = _shop.Read(parsed);
        string? output = parsed.GetValue(_output);
        if (output is not null)
            _shop.RequireOutput(parsed, output);

        terminal.Tell(shop.ToString());
        var result = LiveProgress.Show(terminal, progress => solver.Solve(shop, progress, interrupted));
        terminal.Tell(Summary(result));
        FrontTable.Write(result, terminal.Output);
        if (output is not null)
        {
            ResultFile.Write(result, output);
            terminal.Tell($"Wrote {output}");
        }
        return ExitCode.Success;
    }

    private static string Summary(SolveResult result)
    {
        string reason = result.StopReason switch
        {
            StopReason.LowerBound => "the lower bound was met, so this is optimal",
            StopReason.Cancelled => "interrupted",
            StopReason.Stagnation => "no new points were being found",
            StopReason.IterationLimit => "the iteration limit was reached",
            _ => "the time limit was reached",
        };
        return $"Stopped after {result.Elapsed.TotalSeconds:0.0} s and {result.Iterations} iterations: {reason}.";
    }
}
