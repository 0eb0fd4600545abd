using System.CommandLine;

namespace JsspMopso.Cli;

internal sealed class CheckCommand : Command
{
    public CheckCommand(Terminal terminal)
        : base("check", "Checks that a result's schedules are feasible and its values true. Exits with 1 if not.")
    {
        var input = new ShopInput(this, terminal);
        var resultFile = Flag.File("--result", "RESULT.json", "The result to check.", required: true);
        Add(resultFile);
        SetAction(parsed => Run(input.Read(parsed).Shop, parsed.GetRequiredValue(resultFile), terminal));
    }

    private static int Run(Shop shop, string path, Terminal terminal)
    {
        var result = ResultFile.Read(path);
        var faults = result.Check(shop);
        if (faults.Count > 0)
        {
            terminal.Tell($"{path}: {faults[0]}{(faults.Count > 1 ? $" (The first of {faults.Count} faults.)" : "")}");
            return ExitCode.CheckFailed;
        }
        terminal.Output.WriteLine($"ok: every schedule is feasible and has the values given ({result.Solutions.Length} checked)");
        return ExitCode.Success;
    }
}
