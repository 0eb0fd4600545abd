namespace JsspMopso;

/// <summary>Measures of a front's quality, for comparing solvers. Every objective is minimised, and none is rescaled.</summary>
/// <remarks>Each throws <see cref="ArgumentException"/> if a set of points is empty or the points differ in length.</remarks>
public static class Indicators
{
    /// <summary>The volume that the points dominate, up to a reference point. Higher is better.</summary>
    /// <remarks>Exact, by the method of While, Bradstreet and Barone; the time grows quickly beyond five objectives.</remarks>
    public static double Hypervolume(IEnumerable<ImmutableArray<long>> points, ImmutableArray<long> reference)
    {
        var boxes = Pair(points, [reference]).Points
            .Select(point => point.Zip(reference, (value, bound) => (double)((Int128)bound - value)).ToArray())
            .Where(sides => sides.All(side => side > 0));
        return UnionVolume(boxes);
    }

    /// <summary>IGD+: the mean, over reference points, of the distance to the nearest point, counting only where that is worse. Lower is better.</summary>
    public static double IgdPlus(IEnumerable<ImmutableArray<long>> points, IEnumerable<ImmutableArray<long>> reference) =>
        Shortfalls(points, reference, excesses => Math.Sqrt(excesses.Sum(excess => excess > 0 ? excess * excess : 0))).Average();

    /// <summary>The least amount that, taken off every value, makes the points cover every reference point. Lower is better; it may be negative.</summary>
    public static double AdditiveEpsilon(IEnumerable<ImmutableArray<long>> points, IEnumerable<ImmutableArray<long>> reference) =>
        Shortfalls(points, reference, excesses => excesses.Max()).Max();

    /// <summary>The share of reference points that some point dominates or equals, from 0 to 1. Higher is better.</summary>
    public static double Coverage(IEnumerable<ImmutableArray<long>> points, IEnumerable<ImmutableArray<long>> reference) =>
        Shortfalls(points, reference, excesses => excesses.Max()).Average(shortfall => shortfall <= 0 ? 1.0 : 0.0);

    /// <summary>For each reference point, the least over the points of a measure of their excesses over it.</summary>
    private static IEnumerable<double> Shortfalls(IEnumerable<ImmutableArray<long>> points, IEnumerable<ImmutableArray<long>> reference, Func<IEnumerable<double>, double> measure)
    {
        var (ours, targets) = Pair(points, reference);
        return targets.Select(target => ours.Min(point => measure(point.Zip(target, (value, aim) => (double)((Int128)value - aim)))));
    }

    private static (ImmutableArray<long>[] Points, ImmutableArray<long>[] Reference) Pair(IEnumerable<ImmutableArray<long>> points, IEnumerable<ImmutableArray<long>> reference)
    {
        ImmutableArray<long>[] ours = [.. points], targets = [.. reference];
        return ours is [{ Length: > 0 } first, ..] && targets.Length > 0 && ours.Concat(targets).All(point => point.Length == first.Length)
            ? (ours, targets)
            : throw new ArgumentException("Both sets need at least one point, and every point the same number of values.", nameof(points));
    }

    /// <summary>The volume of boxes that share a corner. Sorted by their last side, each adds a slab of what the taller ones leave bare.</summary>
    private static double UnionVolume(IEnumerable<double[]> boxes)
    {
        var taller = new List<double[]>();
        double volume = 0;
        foreach (double[] box in boxes.OrderByDescending(sides => sides[^1]).ThenByDescending(sides => sides.Sum()))
        {
            double[] footprint = box[..^1];
            if (taller.Exists(other => footprint.Zip(other).All(sides => sides.First <= sides.Second)))
                continue;
            double covered = UnionVolume(taller.Select(other => footprint.Zip(other, Math.Min).ToArray()));
            volume += box[^1] * (footprint.Aggregate(1.0, (product, side) => product * side) - covered);
            taller.Add(footprint);
        }
        return volume;
    }
}
