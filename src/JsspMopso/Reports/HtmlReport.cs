using System.Text;

namespace JsspMopso;

/// <summary>One self-contained page for choosing from a front and reading each schedule. It works offline, by keyboard and in print.</summary>
public static class HtmlReport
{
    private static readonly string[] s_scripts =
        ["format.js", "plan.js", "table.js", "plot.js", "front.js", "folds.js", "gantt.js", "jobs.js", "loads.js", "download.js", "main.js"];

    /// <summary>Writes the report, replacing the file atomically.</summary>
    /// <exception cref="InvalidInputException">The path cannot be written.</exception>
    public static void Write(SolveResult result, string path) => OutputFile.Replace(path, stream => Write(result, stream));

    /// <summary>The report as text.</summary>
    public static string ToHtml(SolveResult result) => OutputFile.ToText(stream => Write(result, stream));

    private static void Write(SolveResult result, Stream stream)
    {
        string[] halves = Resource("report.html")
            .Replace("/* style */", Resource("report.css"), StringComparison.Ordinal)
            .Replace("/* script */", string.Join('\n', s_scripts.Select(Resource)), StringComparison.Ordinal)
            .Split("/* data */");
        stream.Write(Encoding.UTF8.GetBytes(halves[0]));
        ReportData.Write(result, stream);
        stream.Write(Encoding.UTF8.GetBytes(halves[1]));
    }

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(HtmlReport).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
