namespace Board;

/// <summary>A path in a folder of its own, which goes when this is disposed.</summary>
internal sealed class TemporaryFile(string name) : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("board");

    public string Path => System.IO.Path.Combine(_folder.FullName, OwnName);

    /// <summary>A name from a request must not lead out of the folder.</summary>
    private string OwnName => System.IO.Path.GetFileName(name) is var own && own.Trim('.').Length > 0 ? own : "shop";

    public string WithoutFolder(string message) =>
        message.Replace(_folder.FullName + System.IO.Path.DirectorySeparatorChar, "", StringComparison.Ordinal);

    public void Dispose() => _folder.Delete(recursive: true);
}
