using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>Takes each job's times whole from the personal best or from the swarm's guide, and may then move a job or two in time.</summary>
/// <remarks>For sums over jobs. What sets their schedules apart is which jobs go first, and a mean of two such orders suits neither.</remarks>
internal sealed class JobMix(Shop shop) : IMoveOperator
{
    // Shares of moves: that take nothing from the guide, and that shift a job although they do.
    private const double UnguidedShare = 0.25, ShiftedShare = 0.15;

    // Shares of shifts: that exchange two jobs, and that take the waits out of a job.
    private const double ExchangedShare = 0.3, TightenedShare = 0.5;

    // As a share of the makespan.
    private const double FurthestShift = 0.5;

    private readonly double[] _times = new double[shop.Operations.Length];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Move(MoveContext context)
    {
        var random = (SeededRandom)context.Random;
        bool isUnguided = random.Chance(UnguidedShare) || context.PersonalBest.Schedule == context.SwarmGuide.Schedule;
        double guidedShare = isUnguided ? 0 : 0.2 + 0.6 * random.NextDouble();
        foreach (var job in shop.Jobs)
            Copy(job, (random.Chance(guidedShare) ? context.SwarmGuide : context.PersonalBest).Schedule, context.Position);
        if (isUnguided || random.Chance(ShiftedShare))
            ShiftAny(context.PersonalBest.Schedule.Makespan - shop.Beginning, random);
        context.Position.SortBy(_times);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Copy(Job job, Schedule source, Position position)
    {
        var view = source.View;
        foreach (var operation in job.Operations)
        {
            _times[operation.Index] = view.Ends[operation.Index] - shop.Beginning - view.OptionOf(operation.Index).Duration / 2.0;
            if (operation.HasChoice)
                position.AssignAsIn(source, operation);
        }
    }

    private void ShiftAny(long span, SeededRandom random)
    {
        var job = random.Pick(shop.Jobs);
        double shift = span * FurthestShift * (2 * random.NextDouble() - 1) * random.NextDouble();
        if (random.Chance(ExchangedShare))
        {
            var other = random.Pick(shop.Jobs);
            shift = Centre(other) - Centre(job);
            Shift(other, -shift, random);
        }
        Shift(job, shift, random);
    }

    private double Centre(Job job) => (_times[job.Operations[0].Index] + _times[job.LastOperation]) / 2;

    private void Shift(Job job, double shift, SeededRandom random)
    {
        double start = Centre(job) + shift - job.Work / 2.0;
        bool isTightened = random.Chance(TightenedShare);
        foreach (var operation in job.Operations)
        {
            _times[operation.Index] = isTightened ? start + operation.ShortestDuration / 2.0 : _times[operation.Index] + shift;
            start += operation.ShortestDuration;
        }
    }
}
