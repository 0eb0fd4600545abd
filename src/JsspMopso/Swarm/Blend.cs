using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>Orders the operations by a weighted mean of their times in the personal best and in the swarm's guide.</summary>
/// <remarks>
/// Every order that the two agree on is kept, and the lists never contradict the routes. The guide's weight varies around
/// C2 / (C1 + C2). Machines come from the guide for one stretch of time, which keeps their loads even, and now and then so do
/// the times. A job or two may then be shifted in time, so that a particle which has reached its guide still moves.
/// </remarks>
/// <param name="shop">The shop whose particles it will move.</param>
public sealed class Blend(Shop shop) : IMoveOperator
{
    private const double WeightSpread = 0.6;

    private readonly double[] _times = new double[shop.Operations.Length];

    // Local search soon mends a small shop, which can therefore be shaken harder.
    private readonly double _meanShifts = Robustness(shop) * (1 - 0.7 * Delicacy(shop));
    private readonly double _furthestShift = Math.Clamp(60.0 / shop.Operations.Length, 0.3, 0.6);
    private readonly double _splicedShare = 0.25 * Delicacy(shop);

    /// <inheritdoc/>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Move(MoveContext context)
    {
        shop.RequireSame(context.Position.Shop, nameof(context));
        var random = context.Random;
        double mean = context.C1 + context.C2 > 0 ? context.C2 / (context.C1 + context.C2) : 0;
        double weight = mean + Math.Min(mean, 1 - mean) * WeightSpread * (2 * random.NextDouble() - 1);

        var own = context.PersonalBest.Schedule.View;
        var guide = context.SwarmGuide.Schedule.View;
        long span = context.PersonalBest.Schedule.Makespan - shop.Beginning;
        double phase = random.NextDouble();
        bool isSpliced = random.NextDouble() < _splicedShare;
        foreach (var operation in shop.Operations)
        {
            double time = (1 - weight) * Middle(own[operation]) + weight * Middle(guide[operation]);
            bool isInStretch = (time / (span + 1) + phase) % 1 < weight;
            _times[operation.Index] = isSpliced ? Middle((isInStretch ? guide : own)[operation]) : time;
            if (operation.HasChoice)
                context.Position.AssignAsIn((isInStretch ? context.SwarmGuide : context.PersonalBest).Schedule, operation);
        }

        int shifts = Math.Max((int)(_meanShifts + random.NextDouble()), context.PersonalBest.Schedule == context.SwarmGuide.Schedule ? 1 : 0);
        for (; shifts > 0; shifts--)
            ShiftOneJob(span, random);
        context.Position.SortBy(_times);
    }

    /// <summary>From 0 to 1: how hard it is to mend what a move upsets, for the shop's size or for the balance of its loads.</summary>
    private static double Delicacy(Shop shop) => Math.Max(0.7 * shop.Flexibility, Math.Clamp((shop.Operations.Length - 300) / 150.0, 0, 1));

    /// <summary>How many shifted jobs local search can put right. It is quickest in a small classic shop.</summary>
    private static double Robustness(Shop shop)
    {
        double smallness = Math.Clamp(200.0 / shop.Operations.Length, 0.3, 2);
        return smallness > 1 && shop.HasSimpleRoutes && !shop.HasAlternatives ? 4 * smallness - 3 : smallness;
    }

    private double Middle(ScheduledOperation scheduled) => scheduled.Start - shop.Beginning + (scheduled.End - scheduled.Start) / 2.0;

    private void ShiftOneJob(long span, Random random)
    {
        double shift = span * _furthestShift * (2 * random.NextDouble() - 1);
        foreach (var operation in shop.Jobs[random.Next(shop.Jobs.Length)].Operations)
            _times[operation.Index] += shift;
    }
}
