using System.Runtime.InteropServices;

namespace JsspMopso.Cli;

/// <summary>Keeps a limit on the size of files, as <c>ulimit -f</c> sets, from ending the process after a search.</summary>
internal static class FileSizeLimit
{
    private const PosixSignal Exceeded = (PosixSignal)25;
    private const int OfFileSize = 1;
    private const string GuardsCode = "DOTNET_EnableWriteXorExecute";

    // Twice what the tool compiles in its longest run.
    private const uint MebibytesForCode = 64;

    /// <summary>Makes a write that passes the limit fail like any other.</summary>
    public static IDisposable? Survive() =>
        OperatingSystem.IsWindows() ? null : PosixSignalRegistration.Create(Exceeded, signal => signal.Cancel = true);

    /// <summary>To guard the code that it compiles, .NET keeps it in a file, and aborts when that reaches the limit.</summary>
    /// <returns>Why the tool cannot run, or null if it can.</returns>
    public static string? Refusal()
    {
        nuint[] softAndHard = new nuint[2];
        bool isGuarded = OperatingSystem.IsLinux() && Environment.GetEnvironmentVariable(GuardsCode) != "0";
        return isGuarded && GetLimit(OfFileSize, softAndHard) == 0 && softAndHard[0] < MebibytesForCode << 20
            ? $"Under this limit on file size, .NET may abort midway. Raise it to {MebibytesForCode} MiB, or set {GuardsCode}=0."
            : null;
    }

    [DllImport("libc", EntryPoint = "getrlimit")]
    private static extern int GetLimit(int resource, [Out] nuint[] limits);
}
