using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using JsspMopso;
using JsspMopso.Orleans;

namespace Cluster;

/// <summary>Worker processes on this machine, on free loopback ports. They end with this object, or with this process.</summary>
public sealed class LocalWorkers(string? redis, int threads) : IDisposable
{
    private readonly List<(Process Process, ClusterNetwork Network)> _workers = [];

    public int Count => _workers.Count;

    public (Process Process, ClusterNetwork Network) this[int index] => _workers[index];

    /// <summary>Ports that are free just now. All are held at once, so that they differ.</summary>
    public static int[] FreePorts(int count)
    {
        var listeners = Enumerable.Range(0, count).Select(_ => new TcpListener(IPAddress.Loopback, 0)).ToList();
        listeners.ForEach(listener => listener.Start());
        int[] ports = [.. listeners.Select(listener => ((IPEndPoint)listener.LocalEndpoint).Port)];
        listeners.ForEach(listener => listener.Dispose());
        return ports;
    }

    /// <summary>Starts more workers one by one, and returns when all have joined.</summary>
    public async Task StartAsync(int count)
    {
        for (; count > 0; count--)
        {
            int[] ports = FreePorts(2);
            var network = new ClusterNetwork { Redis = redis, SiloPort = ports[0], GatewayPort = ports[1] };
            string[] joining = redis is not null ? ["--redis", redis] : _workers.Count > 0 ? ["--primary-port", $"{_workers[0].Network.SiloPort}"] : [];
            string[] arguments = [typeof(LocalWorkers).Assembly.Location, "worker", "--exit-with-input", "--threads", $"{threads}", "--silo-port", $"{ports[0]}", "--gateway-port", $"{ports[1]}", .. joining];

            var process = Process.Start(new ProcessStartInfo("dotnet", arguments) { RedirectStandardInput = true, RedirectStandardOutput = true })!;
            _workers.Add((process, network));
            if (await process.StandardOutput.ReadLineAsync() != Worker.ReadyLine)
                throw new InvalidInputException("A worker could not start.");
        }
    }

    public void Dispose()
    {
        foreach (var (process, _) in _workers)
            process.Kill();
        foreach (var (process, _) in _workers)
            process.Dispose();
    }
}
