using Spectre.Console;

namespace JsspMopso.Cli;

/// <summary>Aligned columns without borders or colours, which read well in a terminal and split well in a script.</summary>
internal static class PlainTable
{
    public static void Write(IEnumerable<string> headings, IEnumerable<IEnumerable<string>> rows, TextWriter output)
    {
        var table = new Table().NoBorder();
        foreach (string heading in headings)
            table.AddColumn(new TableColumn(new Text(Terminal.Printable(heading))).RightAligned().PadRight(2));
        foreach (var cells in rows)
            table.AddRow(cells.Select(cell => new Text(Terminal.Printable(cell))));

        var settings = new AnsiConsoleSettings { Out = new AnsiConsoleOutput(output), Ansi = AnsiSupport.No, ColorSystem = ColorSystemSupport.NoColors };
        var console = AnsiConsole.Create(settings);

        // Wrapping would break a number in two.
        console.Profile.Width = short.MaxValue;
        console.Write(table);
    }
}
