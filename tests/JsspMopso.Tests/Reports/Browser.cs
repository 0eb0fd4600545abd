using System.Runtime.CompilerServices;
using Deque.AxeCore.Playwright;
using Microsoft.Playwright;

namespace JsspMopso.Tests;

/// <summary>A test that drives Chromium, and is reported as skipped where none is on the PATH.</summary>
internal sealed class BrowserFactAttribute([CallerMemberName] string test = "")
    : SkippableFactAttribute(Browser.Executable is null ? "Chromium is not on the PATH." : null, test);

internal static class Browser
{
    public static string? Executable { get; } = Folders.FindOnPath("chromium", "chromium-browser", "google-chrome", "chrome.exe");

    /// <summary>Opens a result's report, uses it, and fails on any console error, request beyond the file itself, or fault of accessibility.</summary>
    public static async Task Use(SolveResult result, Func<IPage, Task> use)
    {
        using var folder = new ScratchFolder();
        HtmlReport.Write(result, folder.PathOf("report.html"));
        string url = new Uri(folder.PathOf("report.html")).AbsoluteUri;

        using var playwright = await Playwright.CreateAsync();
        await using var browser = await playwright.Chromium.LaunchAsync(new() { ExecutablePath = Executable });
        var page = await browser.NewPageAsync(new() { TimezoneId = "Pacific/Auckland", Locale = "de-DE" });
        List<string> errors = [], requests = [];
        page.Console += (_, message) => errors.Add(message.Text);
        page.PageError += (_, error) => errors.Add(error);
        page.Request += (_, request) => requests.Add(request.Url);

        await page.GotoAsync(url);
        Assert.Empty(errors);
        await use(page);
        Assert.Empty(errors);
        Assert.Equal([url], requests);
        Assert.Empty((await page.RunAxe()).Violations.SelectMany(violation => violation.Nodes.Select(node => $"{violation.Id}: {node.Html}")));
    }
}
