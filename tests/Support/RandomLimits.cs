using System.Text.Json.Nodes;

namespace JsspMopso.Testing;

/// <summary>Adds hard rules that a schedule can break. They lie near one random schedule's times, so that some can be kept and some cannot.</summary>
internal static class RandomLimits
{
    private static readonly (string? From, string? To)[] s_changes = [("red", "white"), ("black", "black"), ("white", null), (null, "red")];

    public static Shop WithLimits(this Shop shop, Random random)
    {
        var (some, json) = (shop.RandomSchedule(random), JsonNode.Parse(ShopFile.ToJson(shop))!);
        foreach (var job in shop.Jobs.Where(_ => random.Next(3) == 0))
            json["jobs"]![job.Index]!["deadline"] = some.Completion(job) + random.Next(-3, 4);
        foreach (var step in shop.Operations.Where(_ => random.Next(8) == 0))
            json["jobs"]![step.Job.Index]!["operations"]![step.Step]!["notAfter"] = some[step].End + random.Next(-2, 4);

        var builder = ShopFile.Parse(json.ToJsonString()).ToBuilder();
        foreach (var machine in shop.Machines)
        {
            foreach (var (from, to) in s_changes.Where(change => random.Next(3) == 0 && machine.SetupRows.All(row => (row.From, row.To) != change)))
                builder.Machine(machine.Name, stated => stated.Forbid(from, to));
        }
        return builder.Build();
    }
}
