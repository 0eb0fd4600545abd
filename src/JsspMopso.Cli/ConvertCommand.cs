using System.CommandLine;
using JsspMopso.Tables;

namespace JsspMopso.Cli;

internal sealed class ConvertCommand : Command
{
    public ConvertCommand(Terminal terminal)
        : base("convert", "Writes any readable shop as shop JSON.")
    {
        var input = new ShopInput(this, terminal);
        var output = Flag.File("--output", "SHOP.json", "The file to write.", required: true);
        Add(output);
        SetAction(parsed =>
        {
            var shop = input.Read(parsed);
            string path = parsed.GetRequiredValue(output);
            if (PlanFile.Recognizes(path))
                throw new InvalidInputException("A shop is written as JSON, so name a .json file.", path);
            Outputs.Require([path], input.Files(parsed));
            ShopFile.Write(shop, path);
            terminal.Tell($"Wrote {path} ({shop})");
        });
    }
}
