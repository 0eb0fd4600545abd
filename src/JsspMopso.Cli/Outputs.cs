using System.CommandLine;
using System.Text;
using JsspMopso.Tables;

namespace JsspMopso.Cli;

/// <summary>The files that a result is written to, each in the form that its extension names.</summary>
internal sealed class Outputs
{
    private readonly Option<string[]> _outputs = new("--output")
    {
        HelpName = "FILE",
        Description = "Writes the result as .json, the plan as .xlsx or .csv, the report as .html or a Gantt chart as .svg. May be repeated.",
    };

    private readonly Option<string> _report = Flag.File("--report", "REPORT.html", "Writes a page for choosing, reading and printing the schedules.");

    private readonly UncertaintyInput _uncertainty;

    public Outputs(Command command)
    {
        _uncertainty = new UncertaintyInput(command);
        command.Add(_outputs);
        command.Add(_report);
    }

    /// <summary>Refuses files that cannot be written, or that would replace an input or each other.</summary>
    public static void Require(IEnumerable<string> files, IEnumerable<string> inputs)
    {
        var taken = inputs.Where(File.Exists).Select(Resolve).ToHashSet(OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase);
        foreach (string file in files)
        {
            OutputFile.RequireWritable(file);
            if (!taken.Add(Resolve(file)))
                throw new InvalidInputException("This is also an input or another output, which would be lost. Name another file to write.", file);
        }
    }

    public static bool IsSpreadsheet(string path) => Path.GetExtension(path).ToUpperInvariant() is ".XLSX" or ".CSV";

    public bool AnyNamed(ParseResult parsed) => Files(parsed).Any();

    public void Require(ParseResult parsed, InputShop input, params IEnumerable<string> otherOutputs)
    {
        _uncertainty.Read(parsed, input.Shop, seed: 1);
        Require(Files(parsed).Concat(otherOutputs), input.Files);
        foreach (string path in (parsed.GetValue(_outputs) ?? []).Where(IsSpreadsheet))
            PlanFile.RequireRoom(input.Shop, path);
    }

    public void Write(ParseResult parsed, SolveResult result, ShopSummary summary, Terminal terminal)
    {
        if (_uncertainty.Read(parsed, result.Shop, result.Settings?.Seed ?? 1) is { } uncertainty)
            result = result.WithUncertainty(uncertainty);

        // The result goes first: from it, every other form can be made again.
        foreach (string path in (parsed.GetValue(_outputs) ?? []).OrderBy(path => !path.EndsWith(".json", StringComparison.OrdinalIgnoreCase)))
            terminal.Save(PlanFile.FilesOf(path), file => WriterFor(file, summary)(result, file));
        if (parsed.GetValue(_report) is { } report)
            terminal.Save([report], file => HtmlReport.Write(result, file, summary));
        if (result.Uncertainty is not null)
            terminal.Tell(RunSummary.Outlook(result));
    }

    private static Action<SolveResult, string> WriterFor(string path, ShopSummary summary) =>
        Path.GetExtension(path).ToUpperInvariant() switch
        {
            ".HTML" or ".HTM" => (result, file) => HtmlReport.Write(result, file, summary),
            ".SVG" => WriteGantt,
            _ => IsSpreadsheet(path) ? PlanFile.Write : ResultFile.Write,
        };

    private static void WriteGantt(SolveResult result, string path) =>
        OutputFile.Replace(path, stream => stream.Write(Encoding.UTF8.GetBytes(Charts.Gantt(result.Chosen.Schedule))));

    private static string Resolve(string path) => (File.Exists(path) ? File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName : null) ?? Path.GetFullPath(path);

    private IEnumerable<string> Files(ParseResult parsed) => (parsed.GetValue(_outputs) ?? []).SelectMany(PlanFile.FilesOf).Append(parsed.GetValue(_report)).OfType<string>();
}
