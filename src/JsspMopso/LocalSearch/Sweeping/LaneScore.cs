using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace JsspMopso;

/// <summary>An aim's score of the completions at a <see cref="Frontier"/>, and of the choice of machines.</summary>
/// <remarks>
/// A sum needs a lane for each job. Without one, each maximum is a single lane that all jobs end in.
/// Excesses over the aim's targets add up. Taking the greatest, as the aim does, would let the others drift up to it.
/// </remarks>
internal sealed class LaneScore
{
    // Beside that of a sum over jobs. A maximum moves with one job in many, and a choice is far harder to put right again.
    private const double HeatOfMaximum = 0.02, HeatOfChoices = 0.013;

    // Times can be mended later in the flight, so choices come first.
    private const double WeightOfChoices = 2;

    // The share of its weight that an objective keeps once it is below its target.
    private const double WeightBelowTarget = 0.3;

    private readonly Shop _shop;
    private readonly Evaluator _evaluator;
    private readonly bool _byJob;
    private readonly Lanes _offsets;
    private readonly Lanes _slopes;
    private readonly Term[] _terms;
    private readonly long[] _loads;

    public LaneScore(Shop shop, Evaluator evaluator)
    {
        int count = evaluator.Objectives.Length;
        (_shop, _evaluator, _byJob) = (shop, evaluator, evaluator.HasSums);
        (_terms, _loads) = (new Term[count], new long[shop.Machines.Length]);
        LaneCount = _byJob ? shop.Jobs.Length : count;
        (_offsets, _slopes) = (new(count, LaneCount), new(count, LaneCount));
        _offsets.Fill(float.NegativeInfinity);
        for (int i = 0; i < count; i++)
        {
            _terms[i] = evaluator.Objectives[i] switch
            {
                IMaxObjective => Maximum(i, evaluator.Offsets[i]!),
                IChoiceObjective => new Term { Form = Form.Choices, Heat = HeatOfChoices * evaluator.ChoiceOf(i)!.PerTick },
                IPeakLoadObjective => new Term { Form = Form.PeakLoad, Heat = HeatOfChoices },
                _ => Sum(i, evaluator.SumOf(i)!),
            };
        }
    }

    private enum Form
    {
        Maximum,
        Sum,
        Choices,
        PeakLoad,
    }

    public int LaneCount { get; }

    /// <summary>About what it adds to the score if an average job ends one mean duration later.</summary>
    public double Unit { get; private set; }

    /// <summary>Sets the row of tails that stands for a job's end.</summary>
    public void SetEnd(Job job, Lanes tails, int row)
    {
        if (_byJob)
            tails.Set(row, job.Index, 0);
        for (int i = 0; i < _terms.Length && !_byJob; i++)
        {
            if (_evaluator.Offsets[i] is { } offsets && offsets[job.Index] != Timing.Never)
                tails.Set(row, i, offsets[job.Index] + _shop.Beginning - _terms[i].Origin);
        }
    }

    /// <param name="aim">The aim.</param>
    /// <param name="schedule">The schedule that the search starts from.</param>
    /// <param name="values">Its values.</param>
    public void AimAt(Aim aim, ScheduleView schedule, ReadOnlySpan<long> values)
    {
        Array.Clear(_loads);
        for (int operation = 0; operation < _shop.Operations.Length; operation++)
            _loads[schedule.OptionOf(operation).MachineIndex] += schedule.OptionOf(operation).Duration;

        Unit = 0;
        for (int i = 0; i < _terms.Length; i++)
        {
            ref var term = ref _terms[i];
            double weight = aim.Weights[i] * (term.Form is Form.Choices or Form.PeakLoad ? WeightOfChoices : 1);
            double kept = aim.Weights.AsSpan().Count(0.0) == _terms.Length - 1 ? weight : weight * WeightBelowTarget;
            (term.Target, term.Slope, term.SlopeOfMiss) = (aim.Targets[i], (float)(aim.TieWeights[i] + kept), (float)(weight - kept));
            term.Origin = term.Form == Form.Choices ? values[i] : term.Origin;
            term.Shift = term.Form == Form.PeakLoad ? Overload(term.Target) : term.Origin - term.Target;
            Unit += (term.SlopeOfMiss + term.Slope) * term.Heat * _shop.MeanDuration;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Rechoose(MachineOption from, MachineOption to)
    {
        _loads[from.MachineIndex] -= from.Duration;
        _loads[to.MachineIndex] += to.Duration;
        for (int i = 0; i < _terms.Length; i++)
        {
            ref var term = ref _terms[i];
            if (term.Form == Form.Choices && _evaluator.ChoiceOf(i)!.Costs is var costs)
                term.Shift = (term.Origin += costs[to.Index] - costs[from.Index]) - term.Target;
            else if (term.Form == Form.PeakLoad)
                term.Shift = Overload(term.Target);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Of(in Lanes completions, int row)
    {
        float sum = 0;
        for (int i = 0; i < _terms.Length; i++)
        {
            ref var term = ref _terms[i];
            float excess = term.Shift + term.Form switch
            {
                Form.Sum => Total(i, completions, row),
                Form.Maximum => _byJob ? Greatest(i, completions, row) : completions.Get(row, i),
                _ => 0,
            };
            sum += excess * term.Slope + float.MaxNative(excess, -1) * term.SlopeOfMiss;
        }
        return sum;
    }

    /// <summary>The peak's excess over a target. Every machine that misses the target counts, or easing one of two would gain nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float Overload(long target)
    {
        long peak = 0, over = 0;
        foreach (long load in _loads)
            (peak, over) = (Timing.Max(peak, load), over + Timing.Max(0, load - target + 1));
        return over > 0 ? over - 1 : peak - target;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float Total(int objective, in Lanes completions, int row)
    {
        var total = Vector256<float>.Zero;
        for (int part = 0; part < completions.Width; part++)
            total += Vector256.MaxNative(completions[row, part] + _offsets[objective, part], Vector256<float>.Zero) * _slopes[objective, part];
        return Lanes.Sum(total);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float Greatest(int objective, in Lanes completions, int row)
    {
        var lanes = Lanes.Nothing;
        for (int part = 0; part < completions.Width; part++)
            lanes = Vector256.MaxNative(lanes, completions[row, part] + _offsets[objective, part]);
        float greatest = lanes[0];
        for (int lane = 1; lane < Vector256<float>.Count; lane++)
            greatest = float.MaxNative(greatest, lanes[lane]);
        return greatest;
    }

    private Term Maximum(int objective, long[] offsets)
    {
        long greatest = offsets.Max();
        foreach (var job in _shop.Jobs.Where(job => _byJob && offsets[job.Index] != Timing.Never))
            _offsets.Set(objective, job.Index, offsets[job.Index] - greatest);
        return new Term { Form = Form.Maximum, Origin = _shop.Beginning + greatest, Heat = HeatOfMaximum };
    }

    private Term Sum(int objective, SumShape sum)
    {
        var rising = _shop.Jobs.Select(job => (job.Index, Hinge: sum.Overall[job.Index])).Where(job => job.Hinge.Slope > 0).ToList();
        foreach (var (job, hinge) in rising)
        {
            _offsets.Set(objective, job, _shop.Beginning - hinge.From);
            _slopes.Set(objective, job, (float)hinge.Slope);
        }
        return new Term { Form = Form.Sum, Origin = sum.Least, Heat = rising.Count > 0 ? rising.Average(job => job.Hinge.Slope) : 0 };
    }

    private struct Term
    {
        public Form Form;

        /// <summary>The part of the excess that the lanes do not hold.</summary>
        public float Shift;

        /// <summary>What a unit of excess counts everywhere, and what it counts more where the target is missed.</summary>
        public float Slope, SlopeOfMiss;
        public long Target;

        /// <summary>The value at which the lanes' part is 0.</summary>
        public long Origin;

        /// <summary>In units of the objective, for each tick of a mean duration.</summary>
        public double Heat;
    }
}
