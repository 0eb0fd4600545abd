using static JsspMopso.Objective;

namespace JsspMopso.Tests;

public class PreferenceTests
{
    private static readonly Solution[] s_front = [Points.Of(50, 400), Points.Of(52, 200), Points.Of(54, 40), Points.Of(58, 10), Points.Of(70, 0)];

    [Fact]
    public void TheWorkedZ() => Assert.Equal(4604, Preference.ByWeights((Makespan, 69), (MaxLateness, 31)).Choose([Points.Of(51, 35)]).Score);

    [Fact]
    public void PlainWeightsCountTicksAndNormalisedOnesCountSharesOfTheFront()
    {
        var normalized = Preference.ByNormalizedWeights((Makespan, 90), (MaxLateness, 10)).Choose(s_front);

        Assert.Equal(58, Chosen(Preference.ByWeights((Makespan, 80), (MaxLateness, 20))));
        Assert.Same(s_front[0], normalized.Solution);
        Assert.Equal(0.1, normalized.Score!.Value, 12);
    }

    [Fact]
    public void ALimitLeavesTheBestInTheOtherObjective()
    {
        Assert.Equal(54, Chosen(Preference.ByLimit(MaxLateness, 40)));
        Assert.Equal(58, Chosen(Preference.ByLimit(Makespan, 69)));
    }

    [Fact]
    public void LimitsOutrankWeights() => Assert.Equal(52, Chosen(Preference.ByWeights((Makespan, 1), (MaxLateness, 1)).WithLimit(Makespan, 53)));

    [Fact]
    public void PriorityIsStrict()
    {
        Assert.Equal(70, Chosen(Preference.ByPriority(MaxLateness, Makespan)));
        Assert.Equal([1, 9, 2], Preference.ByPriority(Makespan, MaxTardiness).Choose([Points.Of(1, 3, 5), Points.Of(1, 9, 2), Points.Of(2, 0, 0)]).Solution.Values.ToArray());
    }

    [Fact]
    public void TheKneeIsFurthestBelowTheLineBetweenTheEnds() => Assert.Equal(54, Chosen(Preference.Knee));

    [Fact]
    public void LimitsThatNothingMeetsGiveTheNearestAndSaySo()
    {
        var choice = Preference.ByLimit(Makespan, 54).WithLimit(MaxLateness, 20).Choose(s_front);

        Assert.False(choice.MeetsLimits);
        Assert.Same(s_front[2], choice.Solution);
        Assert.Equal("max-lateness at most 20", Assert.Single(choice.MissedLimits).ToString());
    }

    [Theory]
    [InlineData(-1, 2)]
    [InlineData(0, 0)]
    [InlineData(double.NaN, 1)]
    public void BadWeightsAreRefused(double first, double second) => Assert.Contains("Weights", Examples.Refusal(() => Preference.ByWeights((Makespan, first), (MaxLateness, second))));

    private static long Chosen(Preference preference) => preference.Choose(s_front).Solution.Values[0];
}
