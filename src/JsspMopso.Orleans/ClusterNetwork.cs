using System.Net;

namespace JsspMopso.Orleans;

/// <summary>How silos and clients find each other. The default is one machine, on loopback, with nothing to install.</summary>
/// <remarks>Orleans trusts its network: whoever can reach a silo's ports can run and read searches.</remarks>
public sealed class ClusterNetwork
{
    /// <summary>A StackExchange.Redis connection string. Redis then holds membership and each run's front. If null, both are in the silos' memory.</summary>
    public string? Redis { get; init; }

    /// <summary>The cluster's name, which keeps clusters that share a Redis apart.</summary>
    public string Name { get; init; } = "jssp";

    /// <summary>The address on which a silo listens and by which others reach it. Any but loopback needs <see cref="Redis"/>.</summary>
    public IPAddress Address { get; init; } = IPAddress.Loopback;

    /// <summary>A silo's port for other silos.</summary>
    public int SiloPort { get; init; } = 11111;

    /// <summary>A silo's port for clients. Without Redis, also the port to which a client connects.</summary>
    public int GatewayPort { get; init; } = 30000;

    /// <summary>Without Redis: the <see cref="SiloPort"/> of the first silo, which keeps the membership. Null for that silo itself.</summary>
    public int? PrimaryPort { get; init; }
}
