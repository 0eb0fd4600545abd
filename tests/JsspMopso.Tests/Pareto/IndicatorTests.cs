using System.Collections.Immutable;

namespace JsspMopso.Tests;

public class IndicatorTests
{
    private static readonly ImmutableArray<long>[] s_flat = [[1, 5], [2, 3], [5, 1]];
    private static readonly ImmutableArray<long>[] s_solid = [[1, 2, 3], [2, 1, 2], [3, 3, 1]];

    // Columns of 1x1, 3x3 and 1x5. Points that are dominated or beyond the reference add nothing.
    [Fact]
    public void HypervolumeInTwoDimensions() => Assert.Equal(15, Indicators.Hypervolume([.. s_flat, [3, 4], [0, 9]], [6, 6]));

    // Boxes of 6, 12 and 3, less overlaps of 4, 1 and 2, plus the 1 that all three share.
    [Fact]
    public void HypervolumeInThreeDimensions() => Assert.Equal(15, Indicators.Hypervolume(s_solid, [4, 4, 4]));

    [Fact]
    public void TheOthersInTwoDimensions()
    {
        // The nearest points fall short of these by (0, 0), (1, 1) and (3, 0) or (0, 2).
        ImmutableArray<long>[] reference = [[2, 6], [1, 2], [2, 1]];

        Assert.Equal((0 + Math.Sqrt(2) + 2) / 3, Indicators.IgdPlus(s_flat, reference), 12);
        Assert.Equal(2, Indicators.AdditiveEpsilon(s_flat, reference));
        Assert.Equal(-1, Indicators.AdditiveEpsilon(s_flat, [[2, 6]]));
        Assert.Equal(1.0 / 3, Indicators.Coverage(s_flat, reference), 12);
    }

    [Fact]
    public void TheOthersInThreeDimensions()
    {
        // The first is a member. (2, 1, 2) falls short of the second by just that, at a distance of 3.
        ImmutableArray<long>[] reference = [[3, 3, 1], [0, 0, 0]];

        Assert.Equal(1.5, Indicators.IgdPlus(s_solid, reference), 12);
        Assert.Equal(2, Indicators.AdditiveEpsilon(s_solid, reference));
        Assert.Equal(0.5, Indicators.Coverage(s_solid, reference));
    }

    [SeededProperty]
    public void HypervolumeCountsTheDominatedCells(int seed)
    {
        const int Side = 5;
        var random = new Random(seed);
        int dimensions = random.Next(1, 5);
        ImmutableArray<long>[] points = [.. Enumerable.Range(0, random.Next(1, 9)).Select(_ => Enumerable.Range(0, dimensions).Select(_ => (long)random.Next(Side + 1)).ToImmutableArray())];

        int cells = Enumerable.Range(0, (int)Math.Pow(Side, dimensions))
            .Count(cell => points.Any(point => point.Index().All(axis => axis.Item <= cell / (int)Math.Pow(Side, axis.Index) % Side)));

        Assert.Equal(cells, Indicators.Hypervolume(points, [.. Enumerable.Repeat((long)Side, dimensions)]));
    }

    [Fact]
    public void PointsOfDifferentLengthsAreRefused() => Assert.Throws<ArgumentException>(() => Indicators.IgdPlus(s_flat, s_solid));
}
