using Spectre.Console;

namespace JsspMopso.Cli;

/// <summary>A status line that follows the search, where a person is watching.</summary>
internal sealed class LiveProgress(StatusContext status, TimeUnit[] units) : IProgress<SolveProgress>
{
    public static SolveResult Show(Terminal terminal, TimeUnit[] units, Func<IProgress<SolveProgress>?, SolveResult> solve)
    {
        if (!terminal.IsInteractive)
            return solve(null);

        // Left to detect, Spectre looks at standard output, which may be a file while the messages go to a terminal.
        var console = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(terminal.Messages), Interactive = InteractionSupport.Yes });
        return console.Status().Start("Starting", status => solve(new LiveProgress(status, units)));
    }

    public void Report(SolveProgress value)
    {
        var best = units.Select((unit, objective) => unit.FromTicks(value.Points.Min(point => point[objective])));
        string breach = value.IsFeasible ? "" : ", not yet feasible";
        status.Status($"{value.Elapsed.TotalSeconds:0.0} s, iteration {value.Iterations}, front of {value.Points.Length}, best {string.Join(" / ", best)}{breach}");
    }
}
