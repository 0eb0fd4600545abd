using System.Text.RegularExpressions;

namespace JsspMopso.Tests;

/// <summary>The pages hold their snippets as text, so that they read well outside the site too. These tests keep them true.</summary>
public class ManualTests
{
    private static readonly string[] s_samples = [.. Directory.GetDirectories(PathOf("samples")).Where(folder => Directory.GetFiles(folder, "*.csproj").Length > 0)];

    [Fact]
    public void EverySnippetIsAnExcerptOfASample()
    {
        string[] sources = [.. s_samples.SelectMany(folder => Directory.GetFiles(folder, "*.cs")).Select(file => Unindented(File.ReadAllText(file)))];
        string[] snippets = [.. Blocks("csharp")];

        Assert.NotEmpty(snippets);
        Assert.All(snippets, snippet => Assert.True(sources.Any(source => source.Contains(Unindented(snippet), StringComparison.Ordinal)), snippet));
    }

    [Fact]
    public void EverySampleIsRunByCi() =>
        Assert.All(s_samples, folder => Assert.Matches($@"(sample|program) {Path.GetFileName(folder)}\b", File.ReadAllText(PathOf(".ci/samples"))));

    [Fact]
    public void TheExamplesOfBothJsonFormatsAreRead()
    {
        var examples = Blocks("json").ToLookup(json => json.Contains("\"solutions\"", StringComparison.Ordinal));

        Assert.Equal(3, ShopFile.Parse(Assert.Single(examples[false])).Operations.Length);
        Assert.Single(ResultFile.Parse(Assert.Single(examples[true])).Solutions);
    }

    private static string PathOf(string path) => Path.Combine(Folders.Repository, path);

    private static string Unindented(string code) => Regex.Replace(code, "^ +", "", RegexOptions.Multiline);

    private static IEnumerable<string> Blocks(string language) =>
        from folder in Directory.GetDirectories(PathOf("src")).Append(PathOf("docs")).Append(Folders.Repository)
        from page in Directory.GetFiles(folder, "*.md")
        from block in Regex.Matches(File.ReadAllText(page), $"```{language}\n(.*?)```", RegexOptions.Singleline)
        select block.Groups[1].Value;
}
