using JsspMopso.Orleans;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Orleans.Configuration;

namespace Cluster;

internal static class Worker
{
    public const string ReadyLine = "ready";

    public static async Task RunAsync(ClusterNetwork network, int threads, bool exitWithInput, CancellationToken stopped)
    {
        var builder = Host.CreateEmptyApplicationBuilder(settings: null);
        builder.Logging.AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace).SetMinimumLevel(LogLevel.Error);
        builder.UseOrleans(silo => silo
            .AddJsspMopso(island => (island.Network, island.Threads) = (network, threads))

            // Orleans' defaults allow for slow networks. On a local one, a lost worker can be given up sooner.
            .Configure<ClusterMembershipOptions>(membership =>
            {
                membership.ProbeTimeout = TimeSpan.FromSeconds(2);
                membership.TableRefreshTimeout = TimeSpan.FromSeconds(5);
                membership.IAmAliveTablePublishTimeout = TimeSpan.FromSeconds(3);
            }));

        using var host = builder.Build();
        await host.StartAsync(stopped);
        Console.WriteLine(ReadyLine);
        var shutdown = host.WaitForShutdownAsync(stopped);
        await (exitWithInput ? await Task.WhenAny(shutdown, Task.Run(Console.In.ReadToEnd, CancellationToken.None)) : shutdown);
    }
}
