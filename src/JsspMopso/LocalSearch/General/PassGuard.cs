namespace JsspMopso;

/// <summary>Looks over each cold pass in a network with knots, where a small shift beyond a window can cost a setup its gap, or a job a night.</summary>
/// <remarks>It offers the schedule with its limits on waiting mended, and takes back a pass that has made things much worse.</remarks>
internal sealed class PassGuard(Timetable timetable, Evaluator evaluator)
{
    private readonly Snapshot _kept = new(timetable.Shop, evaluator.Objectives.Length);
    private double _keptLoss;

    public void Begin() => _keptLoss = double.MaxValue;

    /// <summary>Call once a pass has been offered.</summary>
    public void Review(SearchContext context, bool isCold)
    {
        if (!isCold)
            return;
        double unit = context.Aim.Weights.Max(), loss = context.Aim.Score(context.Values) + unit * WindowTuning.ExcessInPass * context.Excess;
        if (context.Excess > 0 && timetable.Network.HasBackArcs)
        {
            timetable.MendWaits();
            context.Offer(timetable.View);
            timetable.Heads.Knots!.Undo();
        }

        // What is kept is let go bit by bit, so that a lucky pass does not end the search.
        double spoilt = timetable.Network.HasBackArcs ? WindowTuning.SpoiltPassWithWaits : WindowTuning.SpoiltPass;
        double slack = spoilt * unit * timetable.Network.MeanDuration * Math.Sqrt(timetable.Network.Jobs.Length);
        if ((_keptLoss += slack) >= loss)
        {
            _keptLoss = loss;
            _kept.Take(timetable.View, context.Values);
        }
        else
        {
            timetable.Load(_kept.View);
        }
        context.Offer(timetable.View);
    }
}
