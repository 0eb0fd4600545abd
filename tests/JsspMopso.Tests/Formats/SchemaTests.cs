using System.Text.Json;
using System.Text.RegularExpressions;
using Json.Schema;

namespace JsspMopso.Tests;

public class SchemaTests
{
    private static readonly JsonSchema s_shop = JsonSchema.FromFile(PathOf("shop"));
    private static readonly JsonSchema s_result = JsonSchema.FromFile(PathOf("result"));

    [SeededProperty(MaxTest = 40)]
    public void WhatIsWrittenFitsTheSchemas(AnyShop any)
    {
        var solver = Solver.Builder().Minimize(any.NewRandom().SomeObjectives()).Prefer(Preference.Knee).WithSwarmSize(2).WithThreads(1).StopAfterIterations(0);

        Assert.True(Fits(s_shop, ShopFile.ToJson(any.Shop)));
        Assert.True(Fits(s_result, ResultFile.ToJson(solver.Build().Solve(any.Shop))));
    }

    [Theory]
    [InlineData("shop", "shop.json", "crewed-shop.json", "replan-shop.json", "reported-shop.json", "week-shop.json", "limits-shop.json",
        "plant-shop.json", "tagged-shop.json", "pinned-shop.json", "pieces-shop.json", "interrupted-shop.json")]
    [InlineData("result", "result.json", "proven.json", "crewed-result.json", "replan-result.json", "nsga2-result.json", "reported-result.json",
        "limits-result.json", "plant-result.json", "pinned-result.json", "interrupted-result.json", "set-up-result.json", "timed-result.json")]
    public void TheFixturesFitAndUseExactlyTheSchemasFields(string schema, params string[] fixtures)
    {
        string[] texts = [.. fixtures.Select(name => File.ReadAllText(Version1Tests.Fixture(name)))];
        var used = texts.SelectMany(text => Regex.Matches(text, @"""(\w+)"":")).Select(match => match.Groups[1].Value);

        Assert.All(texts, text => Assert.True(Fits(schema == "shop" ? s_shop : s_result, text)));
        Assert.Equal(FieldsOf(JsonElement.Parse(File.ReadAllText(PathOf(schema)))).Except(["$schema"]).Order(), used.Distinct().Order());
    }

    [Theory]
    [InlineData(true, """ "name": 7, "due": null, "operations": [{ "machine": 3, "duration": 30.0, "options": null }] """)]
    [InlineData(true, """ "name": "a", "operations": [{ "options": [{ "machine": "m", "duration": 0 }], "machine": null }] """)]
    [InlineData(false, """ "name": "a", "dew": 5, "operations": [{ "machine": "m", "duration": 1 }] """)]
    [InlineData(false, """ "name": "a", "operations": [{ "machine": "m", "duration": 1, "needs": ["Ana"] }] """)]
    [InlineData(false, """ "name": "a", "operations": [{ "machine": "m", "duration": 1, "needs": [[]] }] """)]
    [InlineData(false, """ "name": "a", "operations": [{ "machine": "m", "duration": 1, "after": ["a"] }] """)]
    [InlineData(false, """ "name": "a", "operations": [{ "machine": "m", "duration": 1, "cost": -1 }] """)]
    [InlineData(false, """ "name": "a", "operations": [{ "options": [{ "machine": "m", "duration": 1 }], "cost": 1 }] """)]
    [InlineData(false, """ "name": " ", "operations": [{ "machine": "m", "duration": 1 }] """)]
    [InlineData(false, """ "name": "a", "operations": [] """)]
    [InlineData(false, """ "name": "a", "operations": [{ "machine": "m" }] """)]
    [InlineData(false, """ "name": "a", "operations": [{ "machine": "m", "duration": -1 }] """)]
    [InlineData(false, """ "name": "a", "operations": [{ "machine": "m", "duration": 1.5 }] """)]
    [InlineData(false, """ "name": "a", "operations": [{ "machine": "m", "duration": 1, "options": [{ "machine": "m", "duration": 1 }] }] """)]
    [InlineData(true, """ "name": "a", "operations": [{ "machine": "m", "duration": 1, "pin": null }] """)]
    [InlineData(true, """ "name": "a", "operations": [{ "machine": "m", "duration": 1, "pin": { "machine": "m", "start": null, "with": null } }] """)]
    [InlineData(false, """ "name": "a", "operations": [{ "machine": "m", "duration": 1, "pin": { "start": 4 } }] """)]
    [InlineData(false, """ "name": "a", "operations": [{ "machine": "m", "duration": 1, "pin": { "machine": "m", "at": 4 } }] """)]
    [InlineData(false, """ "name": "a", "operations": [{ "machine": "m", "duration": 1, "pin": { "machine": "m", "start": 1.5 } }] """)]
    [InlineData(false, """ "name": "a", "operations": [{ "machine": "m", "duration": 1, "pin": true }] """)]
    public void TheSchemaAndTheReaderAgree(bool isValid, string job)
    {
        string json = $$"""{ "jobs": [{ {{job}} }] }""";

        Assert.Equal((isValid, isValid), (Fits(s_shop, json), Record.Exception(() => ShopFile.Parse(json)) is null));
    }

    private static string PathOf(string schema) => Path.Combine(Folders.Repository, "docs", "schemas", $"{schema}.v1.schema.json");

    private static bool Fits(JsonSchema schema, string json) => schema.Evaluate(JsonElement.Parse(json)).IsValid;

    private static IEnumerable<string> FieldsOf(JsonElement schema) => schema.ValueKind != JsonValueKind.Object ? [] : schema.EnumerateObject().SelectMany(keyword =>
        FieldsOf(keyword.Value).Concat(keyword.Name == "properties" ? keyword.Value.EnumerateObject().Select(field => field.Name) : []));
}
