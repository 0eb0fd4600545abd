namespace JsspMopso.Testing;

/// <summary>Small shops on which the search, the exact model and the check could disagree, each with its optimum.</summary>
public static class OptimumCases
{
    private const string Monday = """ "start": "2027-01-18T00:00", "tick": "hour" """;
    private const string Days = """ "shifts": [{ "days": ["mon", "tue", "wed", "thu", "fri"], "from": "06:00", "to": "14:00" }] """;

    private static readonly Dictionary<string, (Shop, IObjective, long)> s_cases = new()
    {
        ["overtime that runs on from a shift"] = (ShopFile.Parse($$"""
            { {{Monday}}, "machines": [{ "name": "fast", {{Days}}, "available": [[14, 20]] }],
              "jobs": [{ "name": "a", "deadline": 20, "operations": [
                { "options": [{ "machine": "fast", "duration": 10 }, { "machine": "slow", "duration": 40 }], "pausable": false }] }] }
            """), Objective.Makespan, 16),
        ["overtime for only one of two steps"] = (ShopFile.Parse($$"""
            { {{Monday}}, "machines": [{ "name": "fast", {{Days}}, "available": [[14, 20]] }], "jobs": [
              { "name": "a", "operations": [
                { "options": [{ "machine": "fast", "duration": 10 }, { "machine": "slow", "duration": 40 }], "pausable": false }] },
              { "name": "b", "operations": [{ "machine": "fast", "duration": 12, "pausable": false }] }] }
            """), Objective.TotalWorkload, 52),
        ["late overtime"] = (OnOneMachine("[840, 864]", """{ "machine": "m", "duration": 12 }"""), Objective.TotalLeadTime, 12),
        ["late overtime with no wait"] = (OnOneMachine("[1680, 1704]", """
            { "machine": "m", "duration": 6, "pausable": false, "maxWait": 0 }, { "machine": "m", "duration": 6, "pausable": false }
            """), Objective.Makespan, 1692),
        ["an operator who is there only in overtime"] =
            (WithEveningOperator("""{ "machine": "m", "duration": 4, "needs": [["Eve"]] }"""), Objective.Makespan, 14),
        ["a changeover before now"] = (ShopFile.Parse("""
            { "now": 10, "machines": [{ "name": "m", "setups": [{ "from": "x", "to": "y", "duration": 6 }] }], "jobs": [
              { "name": "old", "operations": [{ "machine": "m", "duration": 2, "family": "x", "startedAt": 0, "endedAt": 2 }] },
              { "name": "a", "deadline": 13, "operations": [{ "machine": "m", "duration": 3, "family": "y" }] },
              { "name": "b", "operations": [{ "machine": "m", "duration": 3, "family": "y", "setup": 1 }] }] }
            """), Objective.Makespan, 17),
        ["a changeover after a step that had its own setup"] = (ShopFile.Parse("""
            { "now": 6, "machines": [{ "name": "m", "setups": [{ "duration": 2 }] }], "jobs": [
              { "name": "old", "operations": [{ "machine": "m", "duration": 5, "family": "y", "setup": 3, "startedAt": 0, "endedAt": 3 }] },
              { "name": "a", "operations": [{ "machine": "m", "duration": 8, "family": "z" }] }] }
            """), Objective.Makespan, 14),
        ["a changeover after a job that blocked"] = (ShopFile.Parse("""
            { "now": 10, "machines": [{ "name": "m", "setups": [{ "duration": 6 }] }], "jobs": [
              { "name": "old", "operations": [
                { "machine": "m", "duration": 2, "family": "x", "blocks": true, "startedAt": 0, "endedAt": 2 },
                { "machine": "n", "duration": 1, "startedAt": 8, "endedAt": 9 }] },
              { "name": "a", "operations": [{ "machine": "m", "duration": 3, "family": "y" }] }] }
            """), Objective.Makespan, 17),
        ["two options that a plan cannot tell apart"] = (ShopFile.Parse("""
            { "resources": [{ "name": "Ana" }, { "name": "Ben" }], "jobs": [{ "name": "a", "operations": [{ "options": [
              { "machine": "m", "duration": 3, "setup": 5, "needs": [["Ana", "Ben"]] },
              { "machine": "m", "duration": 3, "setup": 1, "needs": [["Ben"]] }] }] }] }
            """), Objective.Makespan, 8),
        ["two options of no duration on one machine"] = (ShopFile.Parse("""
            { "resources": [{ "name": "Ana" }], "jobs": [{ "name": "a", "operations": [{ "options": [
              { "machine": "m", "duration": 0, "cost": 5 }, { "machine": "m", "duration": 0, "needs": [["Ana"]] }] }] }] }
            """), Objective.TotalCost, 5),
        ["a last batch after a break"] = (ShopFile.Parse("""
            { "machines": [{ "name": "fill", "unavailable": [[11, 15]] }], "jobs": [{ "name": "a", "operations": [
              { "machine": "cook", "duration": 10, "overlapAfter": 2 }, { "machine": "fill", "duration": 5, "lastBatch": 2 }] }] }
            """), Objective.Makespan, 16),
    };

    public static TheoryData<string> Names => [.. s_cases.Keys];

    public static (Shop Shop, IObjective Objective, long Optimum) Named(string name) => s_cases[name];

    /// <summary>One job on the machine m, which works from 6 to 14 on weekdays.</summary>
    public static Shop OnOneMachine(string overtime, string steps) => ShopFile.Parse($$"""
        { {{Monday}}, "machines": [{ "name": "m", {{Days}}, "available": [{{overtime}}] }],
          "jobs": [{ "name": "a", "operations": [{{steps}}] }] }
        """);

    /// <summary>The same machine, with Eve to run it or set it up. She meets it only from 10 to 14 on the first day.</summary>
    public static Shop WithEveningOperator(string steps, long now = 0) => ShopFile.Parse($$"""
        { {{Monday}}, "now": {{now}}, "machines": [{ "name": "m", {{Days}}, "setters": ["Eve"] }],
          "resources": [{ "name": "Eve", "shifts": [{ "days": ["mon"], "from": "14:00", "to": "22:00" }], "available": [[10, 14]] }],
          "jobs": [{ "name": "a", "operations": [{{steps}}] }] }
        """);
}
