using System.Text.Json;

namespace JsspMopso;

/// <summary>The report's Gantt chart, for a web page of your own. There its bars can also be dragged.</summary>
public static class HtmlChart
{
    /// <summary>A JavaScript module with no imports. It exports <c>planChart(host, listeners)</c>, which the manual describes.</summary>
    public static string Script => field ??= Embedded.Read("module.js")
        .Fill("markup", JsonEncodedText.Encode(Embedded.Read("chart.html")).Value)
        .Fill("style", JsonEncodedText.Encode(Embedded.Read("chart.css")).Value)
        .Fill("script", SharedScripts);

    internal static string SharedScripts => Embedded.Read(
        "format.js", "names.js", "plan.js", "folds.js", "viewport.js", "rows.js", "drawing.js", "details.js", "pointer.js", "keys.js",
        "moving.js", "gantt.js");

    /// <summary>A plan as JSON for that chart to show. Only the same release's script can read it, so do not store it.</summary>
    public static string ToJson(Solution plan)
    {
        ArgumentNullException.ThrowIfNull(plan);
        return OutputFile.ToText(stream => ChartData.WriteForEditing(plan, stream));
    }
}
