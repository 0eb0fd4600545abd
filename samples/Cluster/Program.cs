using System.CommandLine;
using System.Net;
using Cluster;
using JsspMopso;
using JsspMopso.Orleans;

// On one machine:   Cluster SHOP --local-workers 2 --time-limit 10 --output result.json
// On each worker:   Cluster worker --redis REDIS-HOST:6379 --address THIS-MACHINES-IP
// On the client:    Cluster SHOP --redis REDIS-HOST:6379 --time-limit 3600 --output result.json
// To attach again:  Cluster --attach RUN-ID --redis REDIS-HOST:6379 --output result.json
var redis = new Option<string>("--redis") { HelpName = "HOST:PORT", Description = "The Redis through which machines find each other.", Recursive = true };
var threads = new Option<int?>("--threads") { HelpName = "N", Description = "Threads on each worker. By default the cores are shared out.", Recursive = true };
var gatewayPort = new Option<int>("--gateway-port") { Description = "A worker's port for clients.", DefaultValueFactory = _ => 30000, Recursive = true };

var address = new Option<string>("--address") { Description = "The address to listen on.", DefaultValueFactory = _ => "127.0.0.1" };
var siloPort = new Option<int>("--silo-port") { Description = "The port for other workers.", DefaultValueFactory = _ => 11111 };
var primaryPort = new Option<int?>("--primary-port") { Description = "Without Redis: the first worker's silo port." };
var tied = new Option<bool>("--exit-with-input") { Description = "Exits when standard input closes, as it does if the parent dies." };
var worker = new Command("worker", "Joins a cluster, and searches until stopped.") { address, siloPort, primaryPort, tied };
worker.SetAction((parsed, stopped) => Guarded(() => Worker.RunAsync(
    new ClusterNetwork
    {
        Redis = parsed.GetValue(redis),
        Address = IPAddress.TryParse(parsed.GetValue(address), out var ip) ? ip : throw new InvalidInputException("--address takes an IP address of this machine."),
        SiloPort = parsed.GetValue(siloPort),
        GatewayPort = parsed.GetValue(gatewayPort),
        PrimaryPort = parsed.GetValue(primaryPort),
    },
    parsed.GetValue(threads) ?? Environment.ProcessorCount,
    parsed.GetValue(tied),
    stopped)));

var shopPath = new Argument<string?>("SHOP") { Description = "A shop file.", Arity = ArgumentArity.ZeroOrOne };
var localWorkers = new Option<int>("--local-workers") { HelpName = "N", Description = "Starts N worker processes on this machine." };
var timeLimit = new Option<double>("--time-limit") { HelpName = "SECONDS", DefaultValueFactory = _ => 10 };
var seed = new Option<long>("--seed") { HelpName = "N", DefaultValueFactory = _ => 1 };
var attach = new Option<string>("--attach") { HelpName = "RUN-ID", Description = "Follows a run that was started earlier." };
var output = new Option<string>("--output") { HelpName = "RESULT.json" };
var root = new RootCommand("Solves a shop on several worker processes.") { shopPath, localWorkers, timeLimit, seed, attach, output, redis, threads, gatewayPort, worker };
root.SetAction((parsed, interrupted) => Guarded(async () =>
{
    var shop = parsed.GetValue(attach) is null ? ShopFile.Read(parsed.GetValue(shopPath) ?? throw new InvalidInputException("Name a shop file, or a run to --attach to.")) : null;
    string? path = parsed.GetValue(output);
    if (path is not null)
        OutputFile.RequireWritable(path);

    int count = parsed.GetValue(localWorkers);
    using var workers = new LocalWorkers(parsed.GetValue(redis), parsed.GetValue(threads) ?? Math.Max(1, Environment.ProcessorCount / Math.Max(1, count)));
    await workers.StartAsync(count);
    using var host = await Client.ConnectAsync(workers.Count > 0 ? workers[0].Network : new ClusterNetwork { Redis = parsed.GetValue(redis), GatewayPort = parsed.GetValue(gatewayPort) });

    double seconds = parsed.GetValue(timeLimit);
    var solver = Client.SolverOn(host).StopAfter(TimeSpan.FromSeconds(seconds is > 0 and < 1e9 ? seconds : 0)).WithSeed(parsed.GetValue(seed)).Build();
    string runId = parsed.GetValue(attach) ?? await solver.StartAsync(shop!);
    Console.Error.WriteLine($"Run {runId}");
    var result = await solver.AttachAsync(runId, cancellationToken: interrupted);

    foreach (var solution in result.Front)
        Console.WriteLine(solution);
    if (path is not null)
        ResultFile.Write(result, path);
}));

var invocation = root.Parse(args);
int exitCode = await invocation.InvokeAsync(new InvocationConfiguration { ProcessTerminationTimeout = TimeSpan.FromSeconds(30) });
return invocation.Errors.Count > 0 ? 2 : exitCode;

static async Task<int> Guarded(Func<Task> run)
{
    try
    {
        await run();
        return 0;
    }
    catch (Exception fault) when (fault is InvalidInputException or OrleansException or TimeoutException or StackExchange.Redis.RedisException)
    {
        Console.Error.WriteLine($"error: {fault.Message}");
        return 2;
    }
}
