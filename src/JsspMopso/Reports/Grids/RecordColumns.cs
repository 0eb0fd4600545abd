using static JsspMopso.PlanColumn;

namespace JsspMopso;

/// <summary>
/// The last columns of a schedule: those for pins and for progress in pieces, and what the next replan needs to know. Each stands
/// only where it has a use.
/// </summary>
internal sealed class RecordColumns(Schedule schedule, Placement[] placements)
{
    private readonly Shop _shop = schedule.Shop;
    private readonly PlanCells _cells = new(schedule.Shop);
    private readonly Dictionary<string, PlannedOrder> _orders =
        placements.Where(work => work.Order is not null).ToDictionary(work => work.Job, work => work.Order!);

    public IEnumerable<(string Header, Func<Placement, GridValue> Value)> All()
    {
        yield return (PlanColumn.Pin.Heading(), work =>
            PlanCells.Text(work.Pin is null ? null : work.Pin.Start is null ? PlanWords.PinsMachine : PlanWords.PinsTime));
        yield return (StepId.Heading(), work => PlanCells.Text(work.Id));
        if (_shop.Jobs.Any(job => job.Quantity is not null))
        {
            yield return (Quantity.Heading(), work => _orders[work.Job].Quantity is { } pieces ? pieces : GridValue.Blank);
            foreach (var column in new[] { PiecesDone, PiecesLeft, MakeAgain })
                yield return (column.Heading(), _ => GridValue.Blank);
        }
        if (placements.Any(work => work.Assumed is not null || work.Report is not null))
        {
            yield return (Assumed.Heading(), work => PlanCells.Text(work.Assumed?.Word()));
            yield return (Reported.Heading(), work => PlanCells.Text(work.Report?.State.Word()));
            yield return Moment(ReportedAt, work => work.Report?.At);
            yield return Moment(ReportedStart, work => work.Report?.Start);
            yield return Moment(ReportedEnd, work => work.Report?.End);
            yield return (_shop.Unit.Label(ReportedRemaining.Heading()), work => _cells.Length(work.Report?.Remaining));
            yield return (ReportedIn.Heading(), work =>
                work.Report is not { } report ? GridValue.Blank : report.IsFromShop ? PlanWords.InShop : PlanWords.InPlan);
        }
        if (schedule.Breaches.Any(breach => breach.Rule == "pin"))
            yield return Moment(PinnedAt, work => work.Pin?.Start == work.Start ? null : work.Pin?.Start);
        if (placements.Any(work => work.SetupBegan is not null))
            yield return Moment(SetupBegan, work => work.SetupBegan);
        if (placements.Any(work => work.SetUpFor is not null))
            yield return (SetUpFor.Heading(), work => PlanCells.Text(work.SetUpFor));
        if (_shop.Jobs.Any(job => job.RemakeOf is not null))
            yield return (RemakeOf.Heading(), work => PlanCells.Text(_orders[work.Job].RemakeOf));
        if (placements.Any(work => work.Order?.PartOf is not null))
            yield return (PartOf.Heading(), work => PlanCells.Text(_orders[work.Job].PartOf));
        yield return Moment(Release, work => _orders[work.Job].Release);
        yield return Moment(EarliestJobEnd, work => _orders[work.Job].EarliestEnd);
        if (_shop.Now != 0)
            yield return Moment(PlanAsOf, _ => _shop.Now);
    }

    private (string, Func<Placement, GridValue>) Moment(PlanColumn column, Func<Placement, long?> time) =>
        (_cells.When(column.Heading()), work => _cells.When(time(work)));
}
