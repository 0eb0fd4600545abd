using System.CommandLine;

namespace JsspMopso.Cli;

internal sealed class GenerateCommand : Command
{
    public GenerateCommand(Terminal terminal)
        : base("generate", "Writes a random shop in which each job visits every machine once.")
    {
        var jobs = Flag.Number<int>("--jobs", "N", "The number of jobs.", required: true);
        var machines = Flag.Number<int>("--machines", "M", "The number of machines.", required: true);
        var seed = Flag.Number<long>("--seed", "N", "The seed of the random numbers. By default 1.");
        var dueDateFactor = ShopInput.DueDateFactorOption();
        var output = Flag.File("--output", "SHOP.json", "The file to write.", required: true);
        foreach (var option in new Option[] { jobs, machines, seed, dueDateFactor, output })
            Add(option);

        SetAction(parsed =>
        {
            var shop = ShopGenerator.Random(parsed.GetValue(jobs)!.Value, parsed.GetValue(machines)!.Value, parsed.GetValue(seed) ?? 1);
            string path = parsed.GetRequiredValue(output);
            ShopFile.Write(parsed.GetValue(dueDateFactor) is { } factor ? shop.WithDueDateFactor(factor) : shop, path);
            terminal.Tell($"Wrote {path} ({shop})");
        });
    }
}
