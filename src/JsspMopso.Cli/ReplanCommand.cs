using System.CommandLine;

namespace JsspMopso.Cli;

internal sealed class ReplanCommand : Command
{
    public ReplanCommand(Terminal terminal, CancellationToken interrupted)
        : base("replan", "Plans today's shop again from an old plan, and by default changes as little as it can.")
    {
        var replan = new ReplanInput(this, terminal, needsNow: true);
        var (search, input) = (new Search(this, terminal, interrupted), new ShopInput(this, terminal));
        SetAction(parsed =>
        {
            var today = replan.Read(parsed, input, search.NeedsWeights(parsed, byDefault: true));
            var run = search.Prepare(parsed, today, replan.Outputs(parsed));
            replan.Save(parsed, today.Shop);
            return run();
        });
    }
}
