namespace JsspMopso;

// News of one step, named by its id. Times may also be given for a finished step that only the old plan still has.
public sealed partial class Replan
{
    /// <inheritdoc cref="Done(string, int)"/>
    public Replan Done(string job, string id) => Tell(job, id, Says(StepState.Done));

    /// <inheritdoc cref="Done(string, int, long)"/>
    public Replan Done(string job, string id, long end) => Tell(job, id, Says(StepState.Done) with { End = end });

    /// <inheritdoc cref="Done(string, int, long)"/>
    public Replan Done(string job, string id, DateTime end) => Done(job, id, Clock.ToTicks(end));

    /// <inheritdoc cref="Started(string, int, long)"/>
    public Replan Started(string job, string id, long start) => Tell(job, id, Says(StepState.Started) with { Start = start });

    /// <inheritdoc cref="Started(string, int, long)"/>
    public Replan Started(string job, string id, DateTime start) => Started(job, id, Clock.ToTicks(start));

    /// <inheritdoc cref="Running(string, int)"/>
    public Replan Running(string job, string id) => Running(job, PlaceOf(job, id));

    /// <inheritdoc cref="Running(string, int, long)"/>
    public Replan Running(string job, string id, long remaining) => Running(job, PlaceOf(job, id), remaining);

    /// <inheritdoc cref="Running(string, int, long)"/>
    public Replan Running(string job, string id, TimeSpan remaining) => Running(job, PlaceOf(job, id), remaining);

    /// <inheritdoc cref="PiecesDone(string, int, decimal)"/>
    public Replan PiecesDone(string job, string id, decimal pieces) => PiecesDone(job, PlaceOf(job, id), pieces);

    /// <inheritdoc cref="PiecesLeft(string, int, decimal)"/>
    public Replan PiecesLeft(string job, string id, decimal pieces) => PiecesLeft(job, PlaceOf(job, id), pieces);

    /// <inheritdoc cref="Scrap(string, int, decimal)"/>
    public Replan Scrap(string job, string id, decimal pieces) =>
        OnlyInOldPlan(job, id) is { } planned ? Scrap(planned, pieces) : Scrap(job, PlaceOf(job, id), pieces);

    /// <inheritdoc cref="RanOn(string, int, string, IEnumerable{string})"/>
    public Replan RanOn(string job, string id, string machine, params IEnumerable<string> resources) =>
        RanOn(job, PlaceOf(job, id), machine, resources);

    /// <inheritdoc cref="NotStarted(string, int)"/>
    public Replan NotStarted(string job, string id) => NotStarted(job, PlaceOf(job, id));

    /// <inheritdoc cref="Duration(string, int, long)"/>
    public Replan Duration(string job, string id, long duration) => Duration(job, PlaceOf(job, id), duration);

    /// <inheritdoc cref="Duration(string, int, long)"/>
    public Replan Duration(string job, string id, TimeSpan duration) => Duration(job, PlaceOf(job, id), duration);

    /// <inheritdoc cref="NotBefore(string, int, long)"/>
    public Replan NotBefore(string job, string id, long time) => NotBefore(job, PlaceOf(job, id), time);

    /// <inheritdoc cref="NotBefore(string, int, long)"/>
    public Replan NotBefore(string job, string id, DateTime time) => NotBefore(job, PlaceOf(job, id), time);

    private Replan Tell(string job, string id, ProgressReport report) =>
        OnlyInOldPlan(job, id) is { } planned ? Report(planned, report) : Tell(job, PlaceOf(job, id), report);

    private Placement? OnlyInOldPlan(string job, string id) =>
        _today.ExistingJob(job).Steps.Exists(step => step.Id == id) || _news.IsNew(job) ? null : _plan.Find(job, id);

    private int PlaceOf(string job, string id)
    {
        ArgumentNullException.ThrowIfNull(id);
        var steps = _today.ExistingJob(job).Steps;
        if (steps.FindIndex(step => step.Id == id) is >= 0 and var place)
            return place;
        string ids = string.Join(", ", steps.Select(step => step.Id).OfType<string>().Select(each => $"'{each}'"));
        throw new InvalidInputException($"Job '{job}' has no step '{id}': its steps {(ids.Length > 0 ? $"are {ids}" : "have no ids")}.");
    }
}
