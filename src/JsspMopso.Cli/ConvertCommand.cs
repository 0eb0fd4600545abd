using System.CommandLine;

namespace JsspMopso.Cli;

internal sealed class ConvertCommand : Command
{
    public ConvertCommand(Terminal terminal)
        : base("convert", "Writes any readable shop as shop JSON.")
    {
        var input = new ShopInput(this);
        var output = Flag.File("--output", "SHOP.json", "The file to write.", required: true);
        Add(output);
        SetAction(parsed =>
        {
            var shop = input.Read(parsed);
            string path = parsed.GetRequiredValue(output);
            input.RequireOutput(parsed, path);
            ShopFile.Write(shop, path);
            terminal.Tell($"Wrote {path} ({shop})");
        });
    }
}
