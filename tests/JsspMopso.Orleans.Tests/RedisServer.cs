using System.Diagnostics;
using System.Runtime.CompilerServices;
using Cluster;
using StackExchange.Redis;

namespace JsspMopso.Orleans.Tests;

/// <summary>A test that needs Redis, and is reported as skipped where none is on the PATH.</summary>
internal sealed class RedisFactAttribute([CallerMemberName] string test = "")
    : SkippableFactAttribute(Folders.FindOnPath("redis-server") is null ? "redis-server is not on the PATH." : null, test);

/// <summary>A Redis of the test's own, on loopback, that saves nothing.</summary>
internal sealed class RedisServer : IDisposable
{
    private readonly Process _process;

    public RedisServer()
    {
        int port = LocalWorkers.FreePorts(1)[0];
        Address = $"127.0.0.1:{port}";
        _process = Process.Start(new ProcessStartInfo("redis-server", ["--bind", "127.0.0.1", "--port", $"{port}", "--save", ""]) { RedirectStandardOutput = true })!;
        while (_process.StandardOutput.ReadLine() is var line && line?.Contains("Ready to accept", StringComparison.Ordinal) != true)
            Assert.NotNull(line);
    }

    public string Address { get; }

    public RedisKey[] KeysWith(string text)
    {
        using var connection = ConnectionMultiplexer.Connect(Address);
        return [.. connection.GetServer(Address).Keys(pattern: $"*{text}*")];
    }

    public void Dispose()
    {
        _process.Kill();
        _process.Dispose();
    }
}
