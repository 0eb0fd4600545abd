namespace JsspMopso.Tests;

public class ParetoArchiveTests
{
    [Fact]
    public void ANewcomerReplacesWhatItDominatesOrEquals()
    {
        var archive = new ParetoArchive(10);
        var twin = Points.Of(51, 35);

        Assert.True(archive.Offer(Points.Of(60, 35)));
        Assert.True(archive.Offer(Points.Of(51, 40)));
        Assert.True(archive.Offer(Points.Of(51, 35)));
        Assert.False(archive.Offer(twin));
        Assert.False(archive.Offer(Points.Of(52, 35)));
        Assert.Same(twin, Assert.Single(archive.Members));
    }

    [Fact]
    public void AFullArchiveDropsItsMostCrowdedMember()
    {
        var archive = new ParetoArchive(4);
        foreach (long x in new long[] { 0, 100, 50, 52, 60 })
            archive.Offer(Points.Of(x, 100 - x));

        Assert.Equal([0, 50, 60, 100], archive.Members.Select(member => member.Values[0]).Order());
    }

    [SeededProperty]
    public void ItStaysBoundedKeepsTheExtremesAndHoldsNoDominatedPoint(int seed)
    {
        var random = new Random(seed);
        int objectives = random.Next(1, 5), capacity = random.Next(1, 9);
        var archive = new ParetoArchive(capacity);
        var offered = new List<Solution>();
        for (int i = 0; i < 60; i++)
        {
            offered.Add(Points.Of([.. Enumerable.Range(0, objectives).Select(_ => (long)random.Next(-10, 20))]));
            archive.Offer(offered[^1]);

            Assert.InRange(archive.Members.Count, 1, Math.Max(capacity, objectives));
            Assert.DoesNotContain(archive.Members, member => archive.Members.Any(other => other != member && other.Covers(member)));
            for (int k = 0; k < objectives; k++)
                Assert.Equal(offered.Min(each => each.Values[k]), archive.Members.Min(each => each.Values[k]));
        }
    }
}
