using Microsoft.CodeAnalysis;

namespace JsspMopso.Tests;

/// <summary>The library has one namespace, so only the compiler's own view of each name can tell which folder it comes from.</summary>
public class FolderOrderTests
{
    private static readonly string[] s_order =
    [
        "Model", "Schedules", "Network", "Timetables", "Objectives", "Pareto", "Decoding",
        "Starts", "Swarm", "LocalSearch", "Solving", "Planning",
        "Formats", "Experiments", "Instances", "Reports",
    ];

    [Fact]
    public void AFolderUsesOnlyTheFoldersAboveIt()
    {
        var sources = Sources.OfLibrary();

        Assert.Equal(s_order.Order(), sources.Select(source => Sources.FolderOf(source.Path)).Distinct().Order());
        Assert.Empty(UsesOfLaterFolders(sources));
    }

    [Fact]
    public void AUseOfALaterFolderIsFound() => Assert.Equal(
        ["Model/A.cs uses B", "Model/A.cs uses D"],
        UsesOfLaterFolders([
            ("Model/A.cs", "partial class A { int C => new List<B>().Count + new A().D; }"),
            ("Swarm/B.cs", "class B : A; class C; partial class A { int D => 1; }")]));

    private static IEnumerable<string> UsesOfLaterFolders(List<(string Path, string Text)> sources)
    {
        int Rank(SyntaxTree? tree) => Array.IndexOf(s_order, Sources.FolderOf(tree?.FilePath ?? ""));
        return
            from use in Sources.Uses(sources)
            where use.Symbol.Locations.Min(place => (int?)Rank(place.SourceTree)) > Rank(use.File)
            select $"{use.File.FilePath} uses {use.Symbol.Name}";
    }
}
