using System.Text.RegularExpressions;

namespace JsspMopso.Tests;

public class CultureTests
{
    [Theory]
    [MemberData(nameof(Abroad.Cultures), MemberType = typeof(Abroad))]
    public void NothingReadOrWrittenDependsOnTheCulture(string culture) => Assert.Equal(Abroad.In("", Outputs), Abroad.In(culture, Outputs));

    private static string[] Outputs()
    {
        var shop = ShopFile.Read(Version1Tests.Fixture("shop.json")).WithDueDateFactor(2.5m);
        var preference = Preference.ByWeights((Objective.Makespan, 0.25), (Objective.Named("MAX-LATENESS"), 0.75)).WithLimit(Objective.MaxLateness, -1000);
        var result = Solver.Builder().Prefer(preference).WithSeed(-7).StopAfterIterations(2).Build().Solve(shop);
        var solution = result.Front[0];
        return
        [
            ShopFile.ToJson(shop),
            ShopFile.ToJson(ShopGenerator.Random(2, 2, seed: -1)),
            ShopFile.ToJson(ShopFile.Parse("2 2\nTIMES\n1 2\n3 4\nMACHINES\n1 2\n2 1")),
            Regex.Replace(ResultFile.ToJson(ResultFile.Parse(ResultFile.ToJson(result)).ToResult(shop)), "\"seconds\".*", ""),
            $"{solution} {result.Choice!.MissedLimits[0]}",
            HtmlReport.ToHtml(result),
            Charts.Gantt(solution.Schedule),
            Charts.ParetoPlot(result),
            Charts.DisjunctiveGraph(solution.Schedule),
        ];
    }
}
