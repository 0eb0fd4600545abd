namespace JsspMopso.Tests;

public class PlainWordsTests
{
    private static readonly Shop s_shop =
        Shop.Builder().Clock(new DateTime(2027, 1, 22, 6, 0, 0), TimeSpan.FromMinutes(1)).Job("a", job => job.On("m", 1)).Build();

    [Theory]
    [InlineData("total-tardiness", "181 d 7 h", true)]
    [InlineData("total-weighted-tardiness", "261,060 weighted min", false)]
    [InlineData("earliness-tardiness", "261,060 weighted min", false)]
    [InlineData("total-cost", "261060", false)]
    public void OnlyALengthOfTimeReadsAsDaysAndHours(string name, string said, bool isLength)
    {
        var objective = Objective.Named(name);
        Assert.Equal((said, isLength), (PlainWords.Value(objective, s_shop, 261_060), PlainWords.IsLength(objective)));
    }

    [Theory]
    [InlineData(18 * 60, "Fri 22 Jan 2027")]
    [InlineData(18 * 60 + 1, "Sat 23 Jan 2027 00:01")]
    [InlineData(1L << 50, "1125899906842624")]
    public void ADueDateAtMidnightIsTheDayThatEndsThen(long due, string said) => Assert.Equal(said, PlainWords.Due(s_shop, due));
}
