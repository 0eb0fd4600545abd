using static JsspMopso.PlanColumn;

namespace JsspMopso.Tables;

/// <summary>Tells a replan what a planner has filled in on the rows of a plan.</summary>
internal sealed class TypedProgress(PlanTable table, PlanValues values, Shop shop, long now, List<string> notes)
{
    private static readonly PlanColumn[] s_ofStep = [ActualStart, ActualEnd, Remaining, Status, PiecesDone, PiecesLeft];

    /// <exception cref="InvalidInputException">A cell is wrong, or the shop does not have the job.</exception>
    public void Tell(Replan replan, Row row, Placement planned)
    {
        var source = s_ofStep.Select(column => table.At(row, column)).FirstOrDefault(cell => !Phrases.MeansNone(cell));
        if (source is not null && Read(row, source, planned) is { } report)
        {
            RequireJob(source, planned);
            source.Blame(() => replan.Report(planned, report));
        }
        if (values.Pieces(row, MakeAgain) is { } pieces and not 0)
        {
            RequireJob(table.At(row, MakeAgain), planned);
            table.At(row, MakeAgain).Blame(() => replan.Scrap(planned, pieces));
        }
    }

    private void RequireJob(Cell source, Placement planned)
    {
        if (shop.FindJob(planned.Job) is null && planned.Order?.RemakeOf is null)
        {
            throw source.Error($"This is progress of job '{planned.Job}', which is not in the shop. "
                + "Mend the name or, if the order is closed, clear the cell.");
        }
    }

    /// <summary>Null if the cells say nothing, as with the status "open".</summary>
    private ProgressReport? Read(Row row, Cell source, Placement planned)
    {
        var status = table.At(row, Status);
        var word = StatusWords.Read(status, table.HeaderOf(Status) ?? status) ?? StatusWords.Read(status, status.Holding("Done"))
            ?? throw status.Error($"The status must be done, running or not started, not {status.Quoted}.");
        decimal? quantity = shop.FindJob(planned.Job)?.Quantity ?? planned.Order?.Quantity;
        long? start = ActualStartOf(row, planned), end = ActualEndOf(row, planned, start);
        var news = new StepNews(source, word)
        {
            Start = start is { } began ? began : default(Fraction?),
            End = end is { } ended ? ended : default(Fraction?),
            Remaining = values.Length(row, Remaining)?.Ceiling(),
            PiecesLeft = StepNews.PiecesLeftOf(table.At(row, PiecesDone), table.At(row, PiecesLeft), values.Numbers, () => quantity),
        };

        if (word != StepStatus.NoNews || (start ?? end) is not null || news.Remaining is not null || news.PiecesLeft < quantity)
            return news.ToReport(now, ticks => ticks.Scaled(1));
        if (news.PiecesLeft is null)
            return null;

        // No piece is done. Unless it was reported to have begun, nothing shows that it has.
        bool hadBegun = planned.Report is { State: not (StepState.NotStarted or StepState.Interrupted) };
        var state = hadBegun || news.PiecesLeft > quantity ? StepState.Running : StepState.NotStarted;
        return new ProgressReport(state, now) { PiecesLeft = state == StepState.Running ? news.PiecesLeft : null };
    }

    private long? ActualStartOf(Row row, Placement planned)
    {
        if (values.WholeDay(row, ActualStart) is not { } day)
            return Actual(row, ActualStart);
        notes.Add("An actual start without a time means the planned start if that is on the same day, and else the beginning of the day.");
        Actual(row, ActualStart);
        return planned.Start >= day.Start && planned.Start < Math.Min(day.End, now) ? planned.Start : day.Start;
    }

    private long? ActualEndOf(Row row, Placement planned, long? start)
    {
        long? end = Actual(row, ActualEnd);
        if (values.WholeDay(row, ActualEnd) is { } day)
        {
            notes.Add("An actual end without a time means the planned end if that is on the same day, and else the end of the day, or now.");
            bool isAsPlanned = planned.End > day.Start && planned.End <= day.End && !(start > planned.End);
            end = Math.Min(isAsPlanned ? planned.End : day.End, now);
        }
        return end < start ? throw table.At(row, ActualEnd).Error("The actual end is before the actual start.") : end;
    }

    private long? Actual(Row row, PlanColumn column) => values.Moment(row, column) is var time && time > now
        ? throw table.At(row, column).Error($"The {column.Heading().ToLowerInvariant()} {table.At(row, column).Quoted} is after now.")
        : time;
}
