using System.CommandLine;

namespace JsspMopso.Cli;

/// <summary>The command tree, and the one place where errors become messages and exit codes.</summary>
internal static class Tool
{
    public static int Run(string[] args, Terminal terminal, CancellationToken interrupted)
    {
        using SafeWriter output = new(terminal.Output), messages = new(terminal.Messages);
        terminal = terminal with { Output = output, Messages = messages };
        var parsed = Parse(args, terminal, interrupted);
        int code = Invoke(parsed, terminal);
        if (terminal.Unwritten.Count > 0)
            code = ExitCode.BadInput;
        if (output.Fault is not { } fault)
            return code;

        // With no file to hold it, the answer is lost.
        bool writesFiles = parsed.Tokens.Any(token => token.Value is "--output" or "--report");
        terminal.Tell($"{(writesFiles ? "warning" : "error")}: Standard output could not be written: {fault.TrimEnd('.')}.");
        return writesFiles || code != ExitCode.Success ? code : ExitCode.BadInput;
    }

    private static ParseResult Parse(string[] args, Terminal terminal, CancellationToken interrupted)
    {
        var root = new RootCommand("Schedules job shops against several goals at once.")
        {
            new SolveCommand(terminal, interrupted),
            new ReplanCommand(terminal, interrupted),
            new PromiseCommand(terminal, interrupted),
            new WhatIfCommand(terminal, interrupted),
            new CompareCommand(terminal, interrupted),
            new CheckCommand(terminal),
            new ReportCommand(terminal),
            new InspectCommand(terminal),
            new ConvertCommand(terminal),
            new GenerateCommand(terminal),
            new TemplateCommand(terminal),
        };

        // A file name may begin with @, so that must not mean a file of arguments.
        return root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
    }

    private static int Invoke(ParseResult parsed, Terminal terminal)
    {
        if (parsed.Errors.Count > 0)
        {
            foreach (var error in parsed.Errors)
                terminal.Tell($"error: {error.Message}");
            terminal.Tell("Add --help to see the usage.");
            return ExitCode.BadInput;
        }

        try
        {
            return parsed.Invoke(new InvocationConfiguration { Output = terminal.Output, Error = terminal.Messages, EnableDefaultExceptionHandler = false });
        }
        catch (InvalidInputException fault)
        {
            foreach (string line in fault.Questions.IsEmpty ? [fault.Message]
                : fault.Worded(Advice.AsFlag).Split('\n', fault.Questions.Length))
                terminal.Tell($"error: {line}");
            if (fault.Questions.Any(question => question.Remedies.Any(remedy => (remedy.Column ?? remedy.Table) is not null)))
                terminal.Tell("To answer once for every day, run: jssp inspect INPUT --output mapping.json");
            return ExitCode.BadInput;
        }
        catch (OutOfMemoryException)
        {
            terminal.Tell("error: The shop is too large for the memory that this process may use.");
            return ExitCode.BadInput;
        }
    }
}
