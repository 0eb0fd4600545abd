namespace JsspMopso.Tests;

public class ShopFloorModelTests
{
    [SeededProperty(MaxTest = 150)]
    public void TenDaysOfReplansFromResultFilesKeepStepWithTheFloor(AnySeed any) => new PlannersFortnight(any.Seed, ThroughResult).Run();

    private static Replan ThroughResult(SolveResult result, Shop today, long now, List<FloorReport> reports)
    {
        var replan = Replan.From(today, ResultFile.Parse(ResultFile.ToJson(result)).ChosenPlan(today), now);
        foreach (var report in reports)
            _ = report.Planned.Id is { } id ? TellById(replan, report.Planned.Job, id, report) : TellByLine(replan, report, now);
        return replan;
    }

    private static Replan TellById(Replan replan, string job, string id, FloorReport report)
    {
        if (report.Start is { } start)
            replan.Started(job, id, start);
        return report switch
        {
            { IsNotStarted: true } => replan.NotStarted(job, id),
            { End: { } end } => replan.Done(job, id, end),
            { Remaining: { } left } => replan.Running(job, id, left),
            { PiecesDone: { } pieces } => replan.PiecesDone(job, id, pieces),
            _ => replan.Scrap(job, id, report.Scrap!.Value),
        };
    }

    private static Replan TellByLine(Replan replan, FloorReport report, long now) => report.Scrap is { } pieces
        ? replan.Scrap(report.Planned, pieces)
        : replan.Report(report.Planned, new ProgressReport(report.IsNotStarted ? StepState.NotStarted : StepState.Started, now)
        {
            Start = report.Start,
            End = report.End,
            Remaining = report.Remaining,
            PiecesLeft = FloorOrder.Quantity - report.PiecesDone,
        });
}
