using Spectre.Console;

namespace JsspMopso.Cli;

/// <summary>The front as plain aligned columns, which read well in a terminal and split well in a script.</summary>
internal static class FrontTable
{
    public static void Write(SolveResult result, TextWriter output)
    {
        var table = new Table().NoBorder().AddColumn(new TableColumn("#").RightAligned().PadRight(2));
        foreach (var objective in result.Objectives)
            table.AddColumn(new TableColumn(new Text(objective.Name)).RightAligned().PadRight(2));
        foreach (var (index, solution) in result.Front.Index())
            table.AddRow([new Text($"{index + 1}"), .. solution.Values.Select(value => new Text($"{value}"))]);

        var console = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(output), Ansi = AnsiSupport.No, ColorSystem = ColorSystemSupport.NoColors });

        // Wrapping would break a number in two.
        console.Profile.Width = short.MaxValue;
        console.Write(table);
    }
}
