using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using JsspMopso;

namespace Board;

/// <summary>
/// A customer asks for a new order, with the route of one that the shop has. A real board would take it from its products.
/// </summary>
internal sealed record Enquiry(string Name, string Like)
{
    private static readonly string[] s_ofOneOrder = ["release", "due", "deadline", "remakeOf", "tags"];

    private static readonly string[] s_ofOneStep =
    [
        "pin", "notBefore", "notAfter", "due", "weight", "earlyWeight",
        "startedAt", "endedAt", "remaining", "assumed", "report",
    ];

    /// <summary>Today's shop: the plan's, with the new order and the parts that it waits for.</summary>
    public Shop AddTo(Schedule plan)
    {
        var model = plan.Shop.FindJob(Like) ?? throw new InvalidInputException($"There is no order '{Like}'.");
        var shop = JsonNode.Parse(ShopFile.ToJson(plan.Shop))!;
        string NameOf(Job like) => like == model ? Name : $"{like} for {Name}";
        Job JobOf(JsonNode? wait) => plan.Shop.FindJob((string)wait!["job"]!)!;

        List<Job> copied = [model];
        for (int next = 0; next < copied.Count; next++)
        {
            var order = shop["jobs"]![copied[next].Index]!.DeepClone().AsObject();
            order["name"] = NameOf(copied[next]);
            Array.ForEach(s_ofOneOrder, field => order.Remove(field));
            foreach (var step in order["operations"]!.AsArray())
            {
                Array.ForEach(s_ofOneStep, field => step!.AsObject().Remove(field));
                var waits = step!["after"]?.AsArray() ?? [];
                waits.RemoveAll(wait => JobOf(wait).RemakeOf is not null);
                copied.AddRange([.. waits.Select(JobOf).Except(copied)]);
                foreach (var wait in waits)
                    wait!["job"] = NameOf(JobOf(wait));
            }
            shop["jobs"]!.AsArray().Add(order);
        }

        return plan.Shop.FindJob(Name) is null
            ? Replan.From(ShopFile.Parse(shop.ToJsonString()), plan.ToPlacements(), plan.Shop.Now).Build()
            : throw new InvalidInputException($"There is already an order '{Name}'.");
    }
}

/// <summary>A date for the new order, and what it would mean.</summary>
internal sealed record Offer(string Date, string Meaning, [property: JsonIgnore] long Time, [property: JsonIgnore] Schedule Plan)
{
    public static Offer[] All(Promise promise)
    {
        var shop = promise.Plan.Shop;
        var waits = promise.HeldBackBy.Take(3)
            .Select(wait => $"{wait.WaitsFor ?? Wording.Of(wait.Use)} ({Wording.Length(shop, wait.Length)})");
        string heldBack = promise.HeldBackBy.Count == 0 ? "" : $" It is held back by {string.Join(", ", waits)}.";
        string harm = promise.MakesLate.IsEmpty ? "Harms no other order." : $"Makes late: {Wording.Some(promise.MakesLate)}.";
        return
        [
            Of(promise.Date, $"{harm}{heldBack}", promise.Plan),
            .. promise.EarlierDates.Select(earlier => Of(earlier.Date, $"Makes late: {Wording.Some(earlier.MakesLate)}.", earlier.Plan)),
        ];
    }

    private static Offer Of(long time, string meaning, Schedule plan) => new(Wording.When(plan.Shop, time), meaning, time, plan);
}
