using JsspMopso.Orleans;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace Cluster;

public static class Client
{
    public static async Task<IHost> ConnectAsync(ClusterNetwork network)
    {
        int attempts = 0;
        var builder = Host.CreateEmptyApplicationBuilder(settings: null);
        builder.UseOrleansClient(client => client.ConnectToJsspMopso(network).UseConnectionRetryFilter(async (_, cancellation) =>
        {
            await Task.Delay(TimeSpan.FromSeconds(1), cancellation);
            return ++attempts < 5;
        }));

        var host = builder.Build();
        await host.StartAsync();
        return host;
    }

    public static ClusterSolverBuilder SolverOn(IHost host) => ClusterSolver.Builder(host.Services.GetRequiredService<IClusterClient>());
}
