using Microsoft.Playwright;

namespace JsspMopso.Tests;

internal static class Browser
{
    /// <summary>Opens a result's report from a file, and uses it.</summary>
    public static async Task Use(SolveResult result, Func<IPage, Task> use, bool isPhone = false)
    {
        using var folder = new ScratchFolder();
        HtmlReport.Write(result, folder.PathOf("report.html"));
        await Chromium.Use(new Uri(folder.PathOf("report.html")).AbsoluteUri, use, isPhone);
    }

    /// <summary>The result that is just one plan, with exactly these times.</summary>
    public static SolveResult Planned(Shop shop, params Placement[] placements) =>
        new([new Solution(Schedule.From(shop, placements), Objective.Makespan)], StopReason.TimeLimit, TimeSpan.Zero);
}
