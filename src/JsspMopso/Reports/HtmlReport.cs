using System.Text;

namespace JsspMopso;

/// <summary>One self-contained page for choosing from a front and reading each schedule. It works offline, by keyboard and in print.</summary>
public static class HtmlReport
{
    private static readonly string[] s_scripts =
    [
        "goals.js", "table.js", "plot.js", "front.js", "jobs.js", "picked.js", "lists.js", "sheets.js", "search.js", "changes.js",
        "loads.js", "download.js", "main.js",
    ];

    /// <summary>Writes the report, replacing the file atomically.</summary>
    /// <exception cref="InvalidInputException">The path cannot be written.</exception>
    public static void Write(SolveResult result, string path) => Write(result, path, new ShopSummary(result.Shop));

    /// <summary>The same with a summary of the shop that says where it came from, as a reading of tables has.</summary>
    /// <exception cref="InvalidInputException">The path cannot be written.</exception>
    public static void Write(SolveResult result, string path, ShopSummary summary) =>
        OutputFile.Replace(path, stream => Write(result, summary, stream));

    /// <summary>The report as text.</summary>
    public static string ToHtml(SolveResult result) => OutputFile.ToText(stream => Write(result, new ShopSummary(result.Shop), stream));

    private static void Write(SolveResult result, ShopSummary summary, Stream stream)
    {
        string[] halves = Embedded.Read("report.html")
            .Fill("style", Embedded.Read("chart.css", "report.css", "lists.css"))
            .Fill("chart", Embedded.Read("chart.html"))
            .Fill("script", $"{HtmlChart.SharedScripts}\n{Embedded.Read(s_scripts)}")
            .Split("/* data */");
        stream.Write(Encoding.UTF8.GetBytes(halves[0]));
        ReportData.Write(result, summary, stream);
        stream.Write(Encoding.UTF8.GetBytes(halves[1]));
    }
}
