using System.CommandLine;
using JsspMopso.Tables;

namespace JsspMopso.Cli;

internal sealed class TemplateCommand : Command
{
    public TemplateCommand(Terminal terminal)
        : base("template", "Writes a filled-in workbook to start from.")
    {
        var output = Flag.File("--output", "SHOP.xlsx", "The file to write. By default shop.xlsx.");
        Add(output);
        SetAction(parsed =>
        {
            // By now the file may hold someone's own shop.
            string path = parsed.GetValue(output) ?? "shop.xlsx";
            if (File.Exists(path) && new FileInfo(path).Length > 0)
                throw new InvalidInputException("This file exists already. Delete it, or name another with --output.", path);
            ShopTables.WriteTemplate(path);
            terminal.Tell($"Wrote {path}. Try: jssp solve {path} --report plan.html");
        });
    }
}
