using System.CommandLine;

namespace JsspMopso.Cli;

internal sealed class SolveCommand : Command
{
    public SolveCommand(Terminal terminal, CancellationToken interrupted)
        : base("solve", "Finds the Pareto front of a shop's schedules. Ctrl+C stops early and keeps the best so far.")
    {
        var (search, input) = (new Search(this, terminal, interrupted), new ShopInput(this, terminal));
        SetAction(parsed =>
        {
            var read = input.Read(parsed, search.NeedsWeights(parsed, byDefault: true));
            return search.Prepare(parsed, read).Invoke();
        });
    }
}
