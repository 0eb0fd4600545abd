using System.CommandLine;

namespace JsspMopso.Cli;

internal sealed class ReportCommand : Command
{
    public ReportCommand(Terminal terminal)
        : base("report", "Draws or exports a saved result again, without solving.")
    {
        var resultFile = Flag.File("--result", "RESULT.json", "The saved result. It is checked against the shop first.", required: true);
        Add(resultFile);
        var (outputs, preferences, input) = (new Outputs(this), new PreferenceInput(this), new ShopInput(this, terminal));
        SetAction(parsed =>
        {
            if (!outputs.AnyNamed(parsed))
                throw new InvalidInputException("Name a file to write with --report or --output.");

            string path = parsed.GetRequiredValue(resultFile);
            var read = input.Read(parsed);
            var shop = read.Shop;
            outputs.Require(parsed, read with { Files = [.. read.Files, path] });
            var result = ResultFile.Read(path).ToResult(shop);
            var preference = preferences.Read(parsed, shop, result.Objectives);
            result = preference is null ? result : result.WithChoice(preference.Choose(result.Front));
            outputs.Write(parsed, result, read.Summary, terminal);
            return Search.Conclude(result, terminal);
        });
    }
}
