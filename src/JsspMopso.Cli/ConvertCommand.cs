using System.CommandLine;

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
            var (shop, files) = input.Read(parsed);
            string path = parsed.GetRequiredValue(output);
            if (Outputs.IsSpreadsheet(path))
                throw new InvalidInputException("A shop is written as JSON, so name a .json file.", path);
            Outputs.Require([path], files);
            ShopFile.Write(shop, path);
            terminal.Tell($"Wrote {path} ({shop})");
        });
    }
}
