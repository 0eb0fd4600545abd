namespace JsspMopso.Testing;

internal static class Folders
{
    public static string Repository { get; } = FindRepository(new DirectoryInfo(AppContext.BaseDirectory));

    /// <summary>The public benchmark data, which is kept beside the repository and not in it.</summary>
    public static string Data { get; } = Environment.GetEnvironmentVariable("JSSP_DATA") ?? Path.GetFullPath(Path.Combine(Repository, "../shared/instances"));

    public static string? SkipWithoutData => Directory.Exists(Data) ? null : "The benchmark data is absent. Set JSSP_DATA to its folder.";

    public static string Sample(string name) => Path.Combine(Repository, "samples", "shops", name);

    public static string Instance(string path) => Path.Combine(Data, path);

    /// <summary>The first of some programs that is on the PATH, or null.</summary>
    public static string? FindOnPath(params string[] programs) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).SelectMany(folder => programs.Select(program => Path.Combine(folder, program))).FirstOrDefault(File.Exists);

    private static string FindRepository(DirectoryInfo folder) =>
        File.Exists(Path.Combine(folder.FullName, "JsspMopso.sln")) ? folder.FullName : FindRepository(folder.Parent!);
}
