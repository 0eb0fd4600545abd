using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace JsspMopso;

/// <summary>An aim's score of the completions at a <see cref="Frontier{TGaps}"/>, and of the choice of machines.</summary>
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

    private readonly Network _network;
    private readonly Evaluator _evaluator;
    private readonly bool _byJob;
    private readonly Lanes _offsets;
    private readonly Lanes _slopes;
    private readonly Term[] _terms;
    private readonly long[] _loads;
    private readonly float[][] _jobOffsets;

    public LaneScore(Network network, Evaluator evaluator)
    {
        int count = evaluator.Objectives.Length;
        (_network, _evaluator, _byJob) = (network, evaluator, evaluator.HasSums);
        (_terms, _loads, _jobOffsets) = (new Term[count], new long[network.MachineCount], new float[count][]);
        LaneCount = _byJob ? network.Jobs.Length : count;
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
            if (_evaluator.Offsets[i] is not null)
                tails.Set(row, i, _jobOffsets[i][job.Index]);
        }
    }

    /// <param name="aim">The aim.</param>
    /// <param name="schedule">The schedule that the search starts from.</param>
    /// <param name="values">Its values.</param>
    /// <param name="completions">Its lanes, in the first row.</param>
    public void AimAt(Aim aim, ScheduleView schedule, ReadOnlySpan<long> values, in Lanes completions)
    {
        Array.Clear(_loads);
        for (int operation = 0; operation < _network.OperationCount; operation++)
            _loads[schedule.OptionOf(operation).MachineIndex] += schedule.OptionOf(operation).Duration;

        Unit = 0;
        for (int i = 0; i < _terms.Length; i++)
        {
            ref var term = ref _terms[i];
            double weight = aim.Weights[i] * (term.Form is Form.Choices or Form.PeakLoad ? WeightOfChoices : 1);
            double kept = aim.Weights.AsSpan().Count(0.0) == _terms.Length - 1 ? weight : weight * WeightBelowTarget;
            (term.Target, term.Slope, term.SlopeOfMiss) = (aim.Targets[i], (float)(aim.TieWeights[i] + kept), (float)(weight - kept));
            term.Value = values[i];
            term.Shift = term.Form == Form.PeakLoad ? Overload(term.Target) : values[i] - term.Target - InLanes(i, completions, row: 0);
            Unit += (term.SlopeOfMiss + term.Slope) * term.Heat * _network.MeanDuration;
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
                term.Shift = (term.Value += costs[to.Index] - costs[from.Index]) - term.Target;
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
            float excess = term.Shift + InLanes(i, completions, row);
            sum += excess * term.Slope + float.MaxNative(excess, -1) * term.SlopeOfMiss;
        }
        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float InLanes(int objective, in Lanes completions, int row) => _terms[objective].Form switch
    {
        Form.Sum => Total(objective, completions, row),
        Form.Maximum => _byJob ? Greatest(objective, completions, row) : completions.Get(row, objective),
        _ => 0,
    };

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
        long first = _network.Clock.At(-offsets.Max());
        _jobOffsets[objective] = [.. offsets.Select(offset => offset == Timing.Never ? float.NegativeInfinity : first - _network.Clock.At(-offset))];
        foreach (var job in _byJob ? _network.Jobs : [])
            _offsets.Set(objective, job.Index, _jobOffsets[objective][job.Index]);
        return new Term { Form = Form.Maximum, Heat = HeatOfMaximum };
    }

    private Term Sum(int objective, SumShape sum)
    {
        var rising = _network.Jobs.Select(job => (job.Index, Hinge: sum.Overall[job.Index])).Where(job => job.Hinge.Slope > 0).ToList();
        foreach (var (job, hinge) in rising)
        {
            _offsets.Set(objective, job, -_network.Clock.Since(hinge.From));
            _slopes.Set(objective, job, (float)hinge.Slope);
        }
        return new Term { Form = Form.Sum, Heat = rising.Count > 0 ? rising.Average(job => job.Hinge.Slope) : 0 };
    }

    private struct Term
    {
        public Form Form;

        /// <summary>The part of the excess that the lanes do not hold.</summary>
        public float Shift;

        /// <summary>What a unit of excess counts everywhere, and what it counts more where the target is missed.</summary>
        public float Slope, SlopeOfMiss;
        public long Target;

        /// <summary>For choices, the objective's value as they now stand.</summary>
        public long Value;

        /// <summary>In units of the objective, for each tick of a mean duration.</summary>
        public double Heat;
    }
}
