using System.Text.Json.Nodes;

namespace JsspMopso.Testing;

/// <summary>Gives a shop that has not begun short weeks with overtime, and progress as a shop floor would state it.</summary>
internal static class RandomCircumstances
{
    private const int MostTries = 20;

    private static readonly string[] s_days = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"];

    /// <summary>The shop with either, both or neither.</summary>
    public static Shop Tightened(this Shop shop, Random random)
    {
        shop = random.Next(2) == 0 ? shop.WithOvertime(random) : shop;
        return random.Next(2) == 0 ? shop.UnderWay(random) : shop;
    }

    /// <summary>A tick becomes a day, so that much work is longer than the week allows, and some overtime lies many weeks ahead.</summary>
    public static Shop WithOvertime(this Shop shop, Random random) => Changed(Undated(shop), json =>
    {
        int longest = (int)shop.Operations.Max(step => step.Options.Max(option => option.Duration));
        int[] starts = [random.Next(3 * longest + 1), random.Next(2) == 0 ? random.Next(8, 30) : random.Next(80, 160)];
        (json["start"], json["tick"]) = ("2027-01-18T00:00", "day");
        foreach (var hours in Items(json, "machines").Concat(Items(json, "resources")).Where(_ => random.Next(4) > 0))
        {
            var days = s_days.Concat(s_days).Skip(random.Next(7)).Take(random.Next(1, 6));
            hours["shifts"] = new JsonArray(new JsonObject { ["days"] = Listed(days), ["from"] = "00:00", ["to"] = "00:00" });
            var overtime = starts.Where(_ => random.Next(2) == 0).Select(start => start + random.Next(2));
            hours["available"] = new JsonArray([.. overtime.Select(start => new JsonArray(start, start + random.Next(1, 2 * longest + 3)))]);
        }
        foreach (var step in Items(json, "jobs").SelectMany(job => Items(job, "operations")).Where(_ => random.Next(4) == 0))
            step["pausable"] = false;
    }) ?? shop;

    /// <summary>The progress is roughly that of a random schedule. Some steps get setups of their own.</summary>
    public static Shop UnderWay(this Shop shop, Random random) => Changed(JsonOf(shop), json =>
    {
        var plan = shop.RandomSchedule(random);
        long[] ends = [.. plan.Operations.Select(work => work.End).Order()];
        long now = Math.Max(0, ends[random.Next((ends.Length + 1) / 2)] + random.Next(-2, 3));
        json["now"] = now;
        foreach (var work in plan.Operations)
        {
            var step = json["jobs"]![work.Operation.Job.Index]!["operations"]![work.Operation.Step]!.AsObject();
            if (work.Start < now)
                Begin(step, work, plan, now, random);
            if (step["machine"] is not null && work.Machine.Capacity is null && random.Next(4) == 0)
                step["setup"] = random.Next(1, 3);
        }
        foreach (var stated in Items(json, "machines"))
        {
            var machine = shop.FindMachine((string)stated["name"]!)!;
            if (random.Next(3) == 0)
                stated["setUpFor"] = shop.Operations[random.Next(shop.Operations.Length)].Family ?? "red";
            var frozen = plan.On(machine).Where(work => work.Start >= now).Take(machine.IsUnlimited ? 0 : random.Next(-2, 3));
            stated["frozen"] = new JsonArray([.. frozen.Select(work => new JsonObject { ["job"] = work.Operation.Job.Name, ["step"] = work.Operation.Step })]);
        }
    }) ?? shop;

    private static void Begin(JsonObject step, ScheduledOperation work, Schedule plan, long now, Random random)
    {
        step.Remove("options");
        (step["machine"], step["duration"], step["startedAt"]) = (work.Machine.Name, work.Option.Duration, work.Start);
        step["needs"] = new JsonArray([.. plan.ResourcesOf(work.Operation).Select(resource => Listed([resource.Name]))]);
        if (random.Next(3) == 0)
            return;
        if (work.End <= now)
            step["endedAt"] = Math.Clamp(work.End + random.Next(-2, 2), work.Start, now);
        else
            step["remaining"] = random.Next(1, 4);
    }

    private static JsonNode JsonOf(Shop shop)
    {
        var json = JsonNode.Parse(ShopFile.ToJson(shop))!;
        var declared = Items(json, "machines").ToDictionary(machine => (string)machine["name"]!, machine => machine.DeepClone());
        json["machines"] = new JsonArray([.. shop.Machines.Select(each => declared.GetValueOrDefault(each.Name) ?? new JsonObject { ["name"] = each.Name })]);
        return json;
    }

    private static JsonNode Undated(Shop shop)
    {
        var json = JsonOf(shop);
        json.AsObject().Remove("unit");
        foreach (var hours in Items(json, "machines").Concat(Items(json, "resources")))
            Array.ForEach(["shifts", "holidays", "available"], field => hours.AsObject().Remove(field));
        return json;
    }

    /// <summary>The first change that does not contradict itself, or null.</summary>
    private static Shop? Changed(JsonNode json, Action<JsonNode> change)
    {
        for (int tries = 0; tries < MostTries; tries++)
        {
            var copy = json.DeepClone();
            change(copy);
            try
            {
                return ShopFile.Parse(copy.ToJsonString());
            }
            catch (InvalidInputException)
            {
                // Another draw may do.
            }
        }
        return null;
    }

    private static IEnumerable<JsonNode> Items(JsonNode json, string field) => json[field]?.AsArray().OfType<JsonNode>() ?? [];

    private static JsonArray Listed(IEnumerable<string> names) => new([.. names.Select(name => JsonValue.Create(name))]);
}
