namespace JsspMopso;

/// <summary>Points each local search at a gap in the front, favouring the gaps that have been tried least.</summary>
/// <remarks>
/// A gap is a corner below which no member lies in every objective. Between neighbours (C1, L1) and (C2, L2) it is (C2, L1);
/// beyond the front's ends one coordinate is open. Any schedule that is new to the front lies below some corner.
/// </remarks>
internal sealed class AimPicker(RunPlan plan, IArchive archive, Focus? focus)
{
    private const long Open = long.MaxValue;
    private static readonly int Candidates = (int)Tune.Get("cands", 4);
    private static readonly double ExtremeCost = Tune.Get("extreme", 0.5);
    private const int RememberedGaps = 10_000;

    // The rest of the flights keep the whole front alive, as the best way into its preferred part is often from elsewhere.
    private const double FocusedShare = 0.8;

    private readonly Dictionary<long, double> _tries = [];
    private readonly int _count = plan.Objectives.Length;

    /// <summary>By objective, the worth of a unit, so that objectives of different scales can be compared.</summary>
    public double[] UnitWeights()
    {
        var weights = new double[_count];
        for (int i = 0; i < _count; i++)
        {
            double least = double.MaxValue, greatest = double.MinValue;
            foreach (var member in archive.Members)
                (least, greatest) = (Math.Min(least, member.Values[i]), Math.Max(greatest, member.Values[i]));
            weights[i] = _count == 1 || plan.Evaluator.AllAreMaxima ? 1 : 1 / Math.Max(greatest - least, Math.Max(1, 0.05 * Math.Abs(least)));
        }
        return weights;
    }

    /// <summary>How much a solution must gain in every objective to reach the front, or to cover a preferred solution.</summary>
    public double Depth(Solution solution, double[] units)
    {
        double behindFront = double.MinValue, behindFocus = double.MaxValue;
        foreach (var member in focus?.Members ?? archive.Members)
        {
            double least = double.MaxValue, greatest = double.MinValue;
            for (int i = 0; i < units.Length; i++)
            {
                double excess = ((double)solution.Values[i] - member.Values[i]) * units[i];
                (least, greatest) = (Math.Min(least, excess), Math.Max(greatest, excess));
            }
            (behindFront, behindFocus) = (Math.Max(behindFront, least), Math.Min(behindFocus, greatest));
        }
        return focus is null ? behindFront : behindFocus;
    }

    public Solution PickMember(SeededRandom random) => random.Pick(focus is not null && random.Chance(FocusedShare) ? focus.Members : archive.Members);

    /// <summary>An aim, and a member of the front next to it.</summary>
    public (Aim Aim, Solution Neighbour) Pick(SeededRandom random)
    {
        var front = archive.Members;
        var focused = focus is not null && random.Chance(FocusedShare) ? focus : null;
        var (neighbour, corner, fewest) = (front[0], Array.Empty<long>(), double.PositiveInfinity);
        for (int i = 0; i < (_count == 1 ? 1 : Candidates); i++)
        {
            var member = random.Pick(focused?.Members ?? front);
            long[] candidate = focused switch
            {
                null => CornerAt(member, front, random),
                { MeetsLimits: true } => [.. CornerAt(member, front, random).Zip(focused.Ceilings, Math.Min)],
                _ => focused.Ceilings,
            };
            double tries = IsRuledOut(candidate) ? double.MaxValue : _tries.GetValueOrDefault(KeyOf(candidate));
            if (tries < fewest)
                (neighbour, corner, fewest) = (member, candidate, tries);
        }

        if (_tries.Count >= RememberedGaps)
            _tries.Clear();
        _tries[KeyOf(corner)] = fewest + (corner.Contains(Open) ? ExtremeCost : 1);
        return (AimAt(corner, neighbour, UnitWeights()), neighbour);
    }

    private Aim AimAt(long[] corner, Solution neighbour, double[] units)
    {
        double tie = _count == 1 ? 0 : plan.Evaluator.AllAreMaxima ? 1e-6 : Tune.Get("tie", 0.02);
        return new Aim(
            [.. corner.Select((target, i) => target == Open ? neighbour.Values[i] : target)],
            [.. units.Select((unit, i) => corner[i] == Open ? 0 : unit)],
            [.. units.Select(unit => unit * tie)]);
    }

    /// <summary>Raises a member's values one objective at a time, in random order, as far as the other members allow.</summary>
    private long[] CornerAt(Solution member, IReadOnlyList<Solution> front, SeededRandom random)
    {
        long[] corner = [.. member.Values];
        int[] order = [.. Enumerable.Range(0, _count)];
        random.Shuffle(order);
        foreach (int raised in order)
        {
            corner[raised] = Open;
            foreach (var other in front)
            {
                if (IsBelow(other, corner))
                    corner[raised] = other.Values[raised];
            }
        }
        return corner;
    }

    private static bool IsBelow(Solution solution, long[] corner)
    {
        for (int i = 0; i < corner.Length; i++)
        {
            if (solution.Values[i] >= corner[i] && corner[i] != Open)
                return false;
        }
        return true;
    }

    private bool IsRuledOut(long[] corner) => corner.Where((target, i) => target <= plan.LowerBounds[i]).Any();

    private static long KeyOf(long[] corner) => corner.Aggregate(0L, (key, target) => unchecked(key * 0x100000001B3 + target));
}
