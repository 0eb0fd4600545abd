using System.Runtime.InteropServices;

namespace JsspMopso.Cli;

/// <summary>Lets a limit on the size of files, as <c>ulimit -f</c> sets, fail a write that passes it rather than end the process.</summary>
internal static class FileSizeLimit
{
    private const PosixSignal Exceeded = (PosixSignal)25;
    private const int OfFileSize = 1;
    private const string GuardsCode = "DOTNET_EnableWriteXorExecute";

    // Several times what the tool compiles in its longest run.
    private const uint RoomForCode = 128 << 20;

    public static IDisposable? Survive()
    {
        if (OperatingSystem.IsLinux() && Environment.GetEnvironmentVariable(GuardsCode) is null && LeavesNoRoomForCode())
            RestartWithCodeInMemory();
        return OperatingSystem.IsWindows() ? null : PosixSignalRegistration.Create(Exceeded, signal => signal.Cancel = true);
    }

    private static bool LeavesNoRoomForCode()
    {
        nuint[] softAndHard = new nuint[2];
        return GetLimit(OfFileSize, softAndHard) == 0 && softAndHard[0] < RoomForCode;
    }

    /// <summary>To guard the code that it compiles, .NET keeps it in a file, and aborts when that reaches the limit.</summary>
    private static void RestartWithCodeInMemory()
    {
        string[] arguments = File.ReadAllText("/proc/self/cmdline").Split('\0')[..^1];
        string[] variables = File.ReadAllText("/proc/self/environ").Split('\0')[..^1];
        _ = Execute(Environment.ProcessPath!, [.. arguments, null], [.. variables, $"{GuardsCode}=0", null]);
    }

    [DllImport("libc", EntryPoint = "getrlimit")]
    private static extern int GetLimit(int resource, [Out] nuint[] limits);

    [DllImport("libc", EntryPoint = "execve", BestFitMapping = false)]
    private static extern int Execute(string program, string?[] arguments, string?[] variables);
}
