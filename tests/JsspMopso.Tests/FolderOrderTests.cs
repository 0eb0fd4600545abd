using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace JsspMopso.Tests;

/// <summary>The library has one namespace, so only the compiler's own view of each name can tell which folder it comes from.</summary>
public class FolderOrderTests
{
    private const string ImplicitUsings = "System System.IO System.Linq System.Collections.Generic System.Collections.Immutable System.Threading System.Threading.Tasks";

    private static readonly string[] s_order =
    [
        "Model", "Schedules", "Objectives", "Pareto", "Decoding", "Starts", "Swarm", "LocalSearch", "Solving", "Planning",
        "Formats", "Experiments", "Instances", "Reports",
    ];

    [Fact]
    public void AFolderUsesOnlyTheFoldersAboveIt()
    {
        string root = Path.Combine(Folders.Repository, "src", "JsspMopso");
        var sources = Directory.GetFiles(root, "*.cs", SearchOption.AllDirectories)
            .Select(file => (Path: Path.GetRelativePath(root, file), Text: File.ReadAllText(file)))
            .Where(source => FolderOf(source.Path) is not ("bin" or "obj"))
            .ToList();

        Assert.Equal(s_order.Order(), sources.Select(source => FolderOf(source.Path)).Distinct().Order());
        Assert.Empty(UsesOfLaterFolders(sources));
    }

    [Fact]
    public void AUseOfALaterFolderIsFound() => Assert.Equal(
        ["Model/A.cs uses B"],
        UsesOfLaterFolders([("Model/A.cs", "class A { int C => new List<B>().Count; }"), ("Swarm/B.cs", "class B : A; class C;")]));

    private static string FolderOf(string path) => path.Split('/', '\\')[0];

    private static IEnumerable<string> UsesOfLaterFolders(List<(string Path, string Text)> sources)
    {
        var trees = sources.ConvertAll(source => CSharpSyntaxTree.ParseText(source.Text, path: source.Path));
        var usings = CSharpSyntaxTree.ParseText(string.Concat(ImplicitUsings.Split(' ').Select(name => $"global using {name};")));
        var framework = Directory.GetFiles(Path.GetDirectoryName(typeof(string).Assembly.Location)!, "System.*.dll").Where(file => !file.Contains(".Native", StringComparison.Ordinal));
        var compilation = CSharpCompilation.Create("Folders", trees.Append(usings), framework.Select(file => MetadataReference.CreateFromFile(file)));
        int Rank(SyntaxTree? tree) => Array.IndexOf(s_order, FolderOf(tree?.FilePath ?? ""));

        return
            from tree in trees
            let model = compilation.GetSemanticModel(tree)
            from name in tree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
            where model.GetSymbolInfo(name).Symbol is { Kind: not SymbolKind.Namespace } symbol && symbol.Locations.Any(place => Rank(place.SourceTree) > Rank(tree))
            select $"{tree.FilePath} uses {name}";
    }
}
