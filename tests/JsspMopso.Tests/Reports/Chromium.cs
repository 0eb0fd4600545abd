using System.Runtime.CompilerServices;
using Deque.AxeCore.Commons;
using Microsoft.Playwright;

namespace JsspMopso.Testing;

/// <summary>A test that drives Chromium, and is reported as skipped where none is on the PATH.</summary>
internal sealed class BrowserFactAttribute([CallerMemberName] string test = "")
    : SkippableFactAttribute(Chromium.Executable is null ? "Chromium is not on the PATH." : null, test);

/// <summary>One browser for all tests, as it is slow to start. It ends with the process.</summary>
internal static class Chromium
{
    private static readonly string s_axe = new BundledAxeScriptProvider().GetScript();

    private static readonly Lazy<Task<IBrowser>> s_browser = new(async () =>
        await (await Playwright.CreateAsync()).Chromium.LaunchAsync(new() { ExecutablePath = Executable }));

    public static string? Executable { get; } = Folders.FindOnPath("chromium", "chromium-browser", "google-chrome", "chrome.exe");

    /// <summary>Opens a page, uses it, and fails on any console error, request to another place, or fault of accessibility.</summary>
    public static async Task Use(string url, Func<IPage, Task> use, bool isPhone = false)
    {
        // Tests share the cores with searches.
        Assertions.SetDefaultExpectTimeout(30_000);
        await using var context = await (await s_browser.Value).NewContextAsync(new()
        {
            TimezoneId = "Pacific/Auckland",
            Locale = "de-DE",
            HasTouch = isPhone,
            ViewportSize = new() { Width = isPhone ? 390 : 1280, Height = 800 },
        });
        var page = await context.NewPageAsync();
        List<string> errors = [], requests = [];
        page.Console += (_, message) => errors.AddRange(IsRefusal(message) ? [] : [message.Text]);
        page.PageError += (_, error) => errors.Add(error);
        page.Request += (_, request) => requests.Add(request.Url);

        await page.GotoAsync(url);
        Assert.Empty(errors);
        await use(page);
        Assert.Empty(errors);
        Assert.All(requests, request => Assert.StartsWith(url, request));
        Assert.Empty(await page.FaultsOfAccessibility());
    }

    /// <summary>By all of axe's default rules. Describing the elements that pass would take most of the time, so that is left out.</summary>
    public static async Task<string[]> FaultsOfAccessibility(this IPage page)
    {
        await page.EvaluateAsync($"() => {{ {s_axe} }}");
        return await page.EvaluateAsync<string[]>("""
            async () => (await axe.run({ resultTypes: ["violations"], preload: false })).violations
              .flatMap(violation => violation.nodes.map(node => `${violation.id}: ${node.html}`))
            """);
    }

    /// <summary>Presses the mouse on the middle of an element, and takes it somewhere without letting go.</summary>
    public static async Task Grab(this ILocator element, float across, float down = 0)
    {
        await element.ScrollIntoViewIfNeededAsync();
        var box = (await element.BoundingBoxAsync())!;
        var (mouse, x, y) = (element.Page.Mouse, box.X + box.Width / 2, box.Y + box.Height / 2);
        await mouse.MoveAsync(x, y);
        await mouse.DownAsync();
        await mouse.MoveAsync(x + across, y + down, new() { Steps = 4 });
    }

    /// <summary>Chromium logs each answer with which a server refuses bad input.</summary>
    private static bool IsRefusal(IConsoleMessage message) => message.Text.Contains("status of 400", StringComparison.Ordinal);
}
