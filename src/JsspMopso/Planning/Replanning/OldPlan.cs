namespace JsspMopso;

/// <summary>The plan that is being replaced, by job and numbered as it was then, with any reports that have been filled in on it.</summary>
internal sealed class OldPlan
{
    private readonly OrderedDictionary<string, Placement[]> _jobs = [];

    /// <exception cref="InvalidInputException">It lists a step twice, or has a time that could overflow.</exception>
    public OldPlan(IEnumerable<Placement> plan)
    {
        var placements = plan.Select(work => work.RequireTimes("the old plan")).ToLookup(work => work.IsGone);
        Gone = [.. placements[true]];
        foreach (var route in PlanMatcher.ByJob(placements[false]))
        {
            foreach (var (work, _) in route.Zip(route.Skip(1)).Where(pair => pair.First.Step == pair.Second.Step))
                throw new InvalidInputException($"The old plan lists {work.Describe()} twice.");
            _jobs.Add(route[0].Job, route);
        }
    }

    /// <summary>Each job's placements, in the order of its route.</summary>
    public IEnumerable<Placement[]> Jobs => _jobs.Values;

    /// <summary>The placements that an earlier replan had already found no step for.</summary>
    public ImmutableArray<Placement> Gone { get; }

    public static PlannedOrder? OrderOf(Placement[] route) => Array.Find(route, work => work.Order is not null).Order;

    public Placement[] Of(string job) => _jobs.GetValueOrDefault(job, []);

    public Placement? Find(string job, int step) => PlaceOf(job, step) is >= 0 and var place ? _jobs[job][place] : null;

    public Placement? Find(string job, string id) => Of(job).Cast<Placement?>().FirstOrDefault(work => work!.Value.Id == id);

    public Placement Require(Placement planned) =>
        Find(planned.Job, planned.Step) ?? throw new InvalidInputException($"The old plan does not have {planned.Describe()}.");

    public void Report(Placement planned, ProgressReport report)
    {
        var known = Require(planned);
        var merged = report.Over(known.Report);
        _jobs[known.Job][PlaceOf(known.Job, known.Step)] = known with
        {
            Report = merged,
            Assumed = merged.State == StepState.Started ? known.Assumed : null,
        };
    }

    // Nearly every plan lists a whole route, in which a step stands at its own number.
    private int PlaceOf(string job, int step) =>
        Of(job) is var route && step >= 0 && step < route.Length && route[step].Step == step ? step : Array.FindIndex(route, work => work.Step == step);
}
