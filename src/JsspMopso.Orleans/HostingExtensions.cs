using System.Net;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;
using Orleans.Serialization;
using Orleans.Storage;
using StackExchange.Redis;

namespace JsspMopso.Orleans;

/// <summary>Sets up silos and clients.</summary>
public static class HostingExtensions
{
    internal const string StorageName = "jssp";

    /// <summary>Makes a silo take part in searches.</summary>
    /// <exception cref="InvalidInputException">An option is invalid.</exception>
    public static ISiloBuilder AddJsspMopso(this ISiloBuilder silo, Action<IslandOptions>? configure = null)
    {
        var options = new IslandOptions();
        configure?.Invoke(options);
        Solver.Builder().WithThreads(options.Threads);
        silo.Services.AddSingleton(options).AddSingleton<SiloRuns>();
        if (options.Network is not { } network)
            return silo;

        if (network.Redis is not { } redis)
        {
            if (!network.Address.Equals(IPAddress.Loopback))
                throw new InvalidInputException($"A silo on {network.Address} needs Redis, through which the machines find each other.");
            var primary = network.PrimaryPort is { } port ? new IPEndPoint(IPAddress.Loopback, port) : null;

            // This storage is a grain too. Its default, JSON, would escape the shop's own until a large one no longer fitted a message.
            return silo
                .UseLocalhostClustering(network.SiloPort, network.GatewayPort, primary, network.Name, network.Name)
                .AddMemoryGrainStorage(StorageName, builder => builder.Configure<Serializer>((storage, serializer) =>
                    storage.GrainStorageSerializer = new OrleansGrainStorageSerializer(serializer)));
        }
        return silo
            .Configure<ClusterOptions>(cluster => cluster.ClusterId = cluster.ServiceId = network.Name)
            .ConfigureEndpoints(network.Address, network.SiloPort, network.GatewayPort, listenOnAnyHostAddress: false)
            .UseRedisClustering(redis)
            .AddRedisGrainStorage(StorageName, builder => builder.Configure<Serializer>((storage, serializer) =>
            {
                storage.ConfigurationOptions = ConfigurationOptions.Parse(redis);

                // By default a cleared state keeps its key for ever, and a saved one is tied to the names of its C# types.
                storage.DeleteStateOnClear = true;
                storage.GrainStorageSerializer = new OrleansGrainStorageSerializer(serializer);
            }));
    }

    /// <summary>Points a client at the cluster.</summary>
    public static IClientBuilder ConnectToJsspMopso(this IClientBuilder client, ClusterNetwork? network = null)
    {
        network ??= new ClusterNetwork();
        return network.Redis is { } redis
            ? client.Configure<ClusterOptions>(cluster => cluster.ClusterId = cluster.ServiceId = network.Name).UseRedisClustering(redis)
            : client.UseLocalhostClustering(network.GatewayPort, network.Name, network.Name);
    }
}
