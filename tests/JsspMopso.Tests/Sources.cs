using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace JsspMopso.Tests;

/// <summary>The library's source files, as the compiler sees them.</summary>
internal static class Sources
{
    private const string ImplicitUsings =
        "System System.IO System.Linq System.Collections.Generic System.Collections.Immutable System.Threading System.Threading.Tasks";

    public static List<(string Path, string Text)> OfLibrary()
    {
        string root = Path.Combine(Folders.Repository, "src", "JsspMopso");
        return
        [
            .. Directory.GetFiles(root, "*.cs", SearchOption.AllDirectories)
                .Select(file => (Path: Path.GetRelativePath(root, file), Text: File.ReadAllText(file)))
                .Where(source => FolderOf(source.Path) is not ("bin" or "obj")),
        ];
    }

    public static string FolderOf(string path) => path.Split('/', '\\')[0];

    /// <summary>Each type or member that a file names, in one folder or in all.</summary>
    public static IEnumerable<(SyntaxTree File, ISymbol Symbol)> Uses(List<(string Path, string Text)> sources, string? folder = null)
    {
        var trees = sources.ConvertAll(source => CSharpSyntaxTree.ParseText(source.Text, path: source.Path));
        var usings = CSharpSyntaxTree.ParseText(string.Concat(ImplicitUsings.Split(' ').Select(name => $"global using {name};")));
        var framework = Directory.GetFiles(Path.GetDirectoryName(typeof(string).Assembly.Location)!, "System.*.dll")
            .Where(file => !file.Contains(".Native", StringComparison.Ordinal))
            .Select(file => MetadataReference.CreateFromFile(file));
        var compilation = CSharpCompilation.Create("Library", trees.Append(usings), framework);

        return
            from tree in trees
            where folder is null || FolderOf(tree.FilePath) == folder
            let model = compilation.GetSemanticModel(tree)
            from name in tree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
            let symbol = model.GetSymbolInfo(name).Symbol
            where symbol is { Kind: not SymbolKind.Namespace }
            select (tree, symbol);
    }
}
