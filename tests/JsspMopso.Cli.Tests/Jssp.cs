namespace JsspMopso.Cli.Tests;

/// <summary>The outcome of one run of the tool.</summary>
internal sealed record Jssp(int ExitCode, string Output, string Messages)
{
    public static Jssp Run(params string[] args) => Run(args, interactive: false, CancellationToken.None);

    public static Jssp Run(string[] args, bool interactive, CancellationToken interrupted)
    {
        using StringWriter output = new(), messages = new();
        int exitCode = Tool.Run(args, new Terminal(output, messages, interactive), interrupted);
        return new Jssp(exitCode, output.ToString(), messages.ToString());
    }

    public string[][] Rows => [.. Output.Split('\n').Select(line => line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)).Where(row => row.Length > 0)];
}
