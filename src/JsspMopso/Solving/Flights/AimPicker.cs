using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>Points each local search at a gap in the front, favouring the gaps that have been tried least.</summary>
/// <remarks>
/// A gap is a corner below which no member lies in every objective. Between neighbours (C1, L1) and (C2, L2) it is (C2, L1);
/// beyond the front's ends one coordinate is open. Any schedule that is new to the front lies below some corner.
/// </remarks>
internal sealed class AimPicker(RunPlan plan, IArchive archive, Focus? focus)
{
    private const long Open = long.MaxValue;
    private const int Candidates = 4;

    // The ends of a front are the hardest to find, so a try there counts for less.
    private const double ExtremeCost = 0.5;

    // Any more, and the other objectives hold an end back.
    private const double TieAtEnd = 1e-4;
    private const double TieInSums = 0.02;
    private const int RememberedGaps = 10_000;

    // The rest of the flights keep the whole front alive, as the best way into its preferred part is often from elsewhere.
    private const double FocusedShare = 0.8;

    // Steps of the golden ratio spread any number of budgets evenly. The first is the largest, to find the front's far end.
    private const double GoldenStep = 0.6180339887, FirstBudget = 0.999;
    private const double BudgetShare = 0.5, OverBudgetShare = 0.3, MostOverBudget = 3;

    // A long flight to an end fills the gaps that it passes, but a flight to a gap does nothing for the ends.
    private const double EndShareOfFewFlights = 0.6;

    // Where a sum meets a maximum, one end lies far from the rest. Choices of machines give fronts so long that the ends can have little.
    private const double EndShareOfMixedFronts = 0.4, EndShareOfLongFronts = 0.03;

    // Of the flights, those that aim at one objective alone.
    private readonly double _endShare = plan.Portfolio.Lead.Gait switch
    {
        _ when plan.Objectives.Length == 1 || plan.Evaluator.ChangesIndex >= 0 => 0,
        Gait.Sweeps when !plan.MixesJobs => EndShareOfLongFronts,
        Gait.General => EndShareOfFewFlights,
        _ => plan.Evaluator.AllAreMaxima ? 0 : EndShareOfMixedFronts,
    };

    private readonly Dictionary<long, double> _tries = [];
    private readonly double[] _equalUnits = [.. plan.Objectives.Select(_ => 1.0)];
    private readonly int _count = plan.Objectives.Length;
    private int _endsTried;
    private double _budgetPhase = FirstBudget;

    /// <summary>By objective, the worth of a unit, so that objectives of different scales can be compared.</summary>
    public double[] UnitWeights() => _count == 1 || plan.Evaluator.AllAreMaxima ? _equalUnits : Array.ConvertAll(Spans(), span => 1 / span);

    /// <summary>How much a solution must gain in every objective to reach the front, or to cover a preferred solution.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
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

    public Solution PickMember(SeededRandom random) => focus is not null && random.Chance(FocusedShare) ? random.Pick(focus.Members) : archive.PickGuide(random);

    /// <summary>An aim, and a member of the front next to it.</summary>
    public (Aim Aim, Solution Neighbour) Pick(SeededRandom random)
    {
        if (plan.Options.IsSteering)
            return End(_count - 1, TieInSums);
        if (focus is null && random.Chance(_endShare) && NextEnd() is { } end)
            return end;
        if (focus is null && plan.Evaluator.ChangesIndex >= 0 && random.Chance(BudgetShare) && NextBudget(random) is { } budget)
            return budget;

        var front = archive.Members;
        double[] spans = Spans();
        var focused = focus is not null && random.Chance(FocusedShare) ? focus : null;
        var (neighbour, corner, fewest) = (front[0], Array.Empty<long>(), double.PositiveInfinity);
        for (int i = 0; i < (_count == 1 ? 1 : Candidates); i++)
        {
            var member = focused is null ? archive.PickGuide(random) : random.Pick(focused.Members);
            long[] candidate = focused switch
            {
                null => CornerAt(member, front, random),
                { MeetsLimits: true } => [.. CornerAt(member, front, random).Zip(focused.Ceilings, Math.Min)],
                _ => focused.Ceilings,
            };
            double tries = IsRuledOut(candidate) ? double.MaxValue : (_tries.GetValueOrDefault(KeyOf(candidate)) + 1) / Worth(candidate, member, spans);
            if (tries < fewest)
                (neighbour, corner, fewest) = (member, candidate, tries);
        }

        if (_tries.Count >= RememberedGaps)
            _tries.Clear();
        _tries[KeyOf(corner)] = _tries.GetValueOrDefault(KeyOf(corner)) + (corner.Contains(Open) ? ExtremeCost : 1);

        // Annealing needs a slope in the objectives that are not binding. For tabu search, they only break ties.
        double tie = _count == 1 ? 0 : plan.Evaluator.AllAreMaxima ? 1e-6 : TieInSums;
        return (AimAt(corner, neighbour, UnitWeights(), tie), neighbour);
    }

    /// <summary>The aim at one objective alone, for each in turn that could still gain.</summary>
    private (Aim Aim, Solution Neighbour)? NextEnd()
    {
        for (int tried = 0; tried < _count; tried++)
        {
            int objective = _endsTried++ % _count;
            if (!archive.Members.Any(member => member.Values[objective] <= plan.LowerBounds[objective]))
                return End(objective, TieAtEnd);
        }
        return null;
    }

    private (Aim Aim, Solution Neighbour) End(int objective, double tie)
    {
        var best = archive.Members.MinBy(member => member.Values[objective])!;
        long[] corner = [.. best.Values.Select((value, i) => i == objective ? value : Open)];
        return (AimAt(corner, best, UnitWeights(), tie), best);
    }

    /// <summary>The aim at the best plan within a budget of changes. Most budgets are small, as the first few changes buy the most.</summary>
    private (Aim Aim, Solution Neighbour)? NextBudget(SeededRandom random)
    {
        int index = plan.Evaluator.ChangesIndex;
        long budget = 1 + (long)(plan.Shop.Outset.OpenCount * Math.Pow(_budgetPhase, 3));
        _budgetPhase = (_budgetPhase + GoldenStep) % 1;
        long Changes(Solution member) => member.Values[index];
        if (_count == 1 || archive.Members.Where(member => Changes(member) < budget).MaxBy(Changes) is not { } within)
            return null;
        long[] corner = [.. within.Values.SetItem(index, budget)];
        if (IsRuledOut(corner))
            return null;

        // Undoing a bolder plan's least useful changes finds plans that adding changes one by one does not.
        var over = archive.Members.Where(member => Changes(member) >= budget && Changes(member) < MostOverBudget * budget).MinBy(Changes);
        return (AimAt(corner, within, UnitWeights(), TieInSums), over is not null && random.Chance(OverBudgetShare) ? over : within);
    }

    /// <summary>A wide gap deserves more tries than a narrow one, though less than in proportion.</summary>
    private static double Worth(long[] corner, Solution member, double[] spans)
    {
        const double OpenSide = 0.1, Narrowest = 0.003;
        double width = Narrowest;
        for (int i = 0; i < corner.Length; i++)
            width += corner[i] == Open ? OpenSide : Math.Abs((double)corner[i] - member.Values[i]) / spans[i];
        return Math.Pow(width, 0.4);
    }

    /// <summary>By objective, the range of the front's values; for a front that has hardly any, a small share of their size.</summary>
    private double[] Spans()
    {
        var spans = new double[_count];
        for (int i = 0; i < _count; i++)
        {
            double least = double.MaxValue, greatest = double.MinValue;
            foreach (var member in archive.Members)
                (least, greatest) = (Math.Min(least, member.Values[i]), Math.Max(greatest, member.Values[i]));
            spans[i] = Math.Max(greatest - least, Math.Max(1, 0.05 * Math.Abs(least)));
        }
        return spans;
    }

    private static Aim AimAt(long[] corner, Solution neighbour, double[] units, double tie) => new(
        [.. corner.Select((target, i) => target == Open ? neighbour.Values[i] : target)],
        [.. units.Select((unit, i) => corner[i] == Open ? 0 : unit)],
        [.. units.Select(unit => unit * tie)]);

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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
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
