using System.Diagnostics;

namespace JsspMopso.Cli.Tests;

/// <summary>Runs the tool in a process of its own, for what only a process has: a heap limit, a locale and a time zone.</summary>
internal static class ToolProcess
{
    public static (string Name, string Value) HeapOf(int megabytes) => ("DOTNET_GCHeapHardLimit", $"{(long)megabytes << 20:X}");

    public static (int ExitCode, string Output, string Messages) Run(string[] args, params (string Name, string Value)[] environment)
    {
        var start = new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, "JsspMopso.Cli.dll"), .. args]) { RedirectStandardOutput = true, RedirectStandardError = true };
        foreach (var (name, value) in environment)
            start.Environment[name] = value;

        using var process = Process.Start(start)!;
        var (output, messages) = (process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync());
        if (!process.WaitForExit(TimeSpan.FromMinutes(3)))
            process.Kill();
        process.WaitForExit();
        return (process.ExitCode, output.Result, messages.Result);
    }
}
