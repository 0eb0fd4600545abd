using System.Text.Json;
using JsspMopso;

namespace Board;

/// <summary>All that the page shows of a draft.</summary>
internal sealed record PlanView(
    Guid Draft, string Name, string Figures, string Action, bool CanUndo, string[] Notes, string[] Orders, JsonElement Chart)
{
    public static PlanView Of(Draft draft)
    {
        var (plan, shop) = (draft.Plan, draft.Shop);
        string late = shop.HasDueDates ? $"{plan.Schedule.LateJobs.Count} of {shop.Jobs.Length} orders late. " : "";
        string broken = plan.IsFeasible ? "" : $" Not feasible: {plan.Breaches[0].Message}";
        string figures = $"{late}All work ends at {Wording.When(shop, plan.Schedule.Makespan)}.{broken}";
        var chart = JsonSerializer.Deserialize<JsonElement>(HtmlChart.ToJson(plan));
        string[] orders = [.. shop.Jobs.Select(job => job.Name)];
        bool canUndo = draft.Before is not null;
        return new PlanView(draft.Id, draft.Source.Name, figures, draft.Action, canUndo, draft.Source.Notes, orders, chart);
    }
}

/// <summary>What a move would do, in words and as the new places of the steps that it shifts.</summary>
internal sealed record Effect(bool IsAccepted, string Text, Effect.Place[] Moved)
{
    public static Effect Of(Solution plan, EditResult edit)
    {
        var shop = plan.Schedule.Shop;
        if (!edit.IsAccepted)
            return new Effect(false, $"Not possible: {Wording.Of(edit.Violations[0], shop)}", []);

        Job[] nowLate = [.. edit.Solution.Schedule.LateJobs.Except(plan.Schedule.LateJobs)];
        var costs = plan.Objectives.Zip(edit.Costs, (objective, cost) => Wording.Cost(shop, objective, cost));
        string text = $"{edit.Moved.Count} {(edit.Moved.Count == 1 ? "step moves" : "steps move")}. {string.Join(" ", costs)}"
            + (nowLate.Length == 0 ? "" : $" Makes late: {Wording.Some(nowLate)}.");
        var places = edit.Moved.Select(moved => moved.After)
            .Select(work => new Place(work.Operation.Index, work.Machine.Name, work.Start, work.End));
        return new Effect(true, text, [.. places]);
    }

    internal sealed record Place(int Step, string Machine, long Start, long End);
}
