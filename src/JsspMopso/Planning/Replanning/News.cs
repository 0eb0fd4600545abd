namespace JsspMopso;

/// <summary>What has been said of the jobs and steps of today's shop.</summary>
internal sealed class News
{
    private readonly Dictionary<string, Dictionary<int, StepNews>> _steps = [];
    private readonly HashSet<string> _added = [];

    public List<ScrapNews> Scrap { get; } = [];

    public List<JobBuilder> Cancelled { get; } = [];

    /// <summary>Whether a machine or a resource gains working time, or material comes early.</summary>
    public bool FreesTime { get; set; }

    public StepNews Of(string job, int step)
    {
        var ofJob = _steps.TryGetValue(job, out var known) ? known : _steps[job] = [];
        return ofJob.TryGetValue(step, out var news) ? news : ofJob[step] = new StepNews();
    }

    public StepNews? Find(string job, int step) => _steps.GetValueOrDefault(job)?.GetValueOrDefault(step);

    public void Add(string job) => _added.Add(job);

    public void Cancel(JobBuilder job)
    {
        Cancelled.Add(job);
        _steps.Remove(job.Name);
        Scrap.RemoveAll(scrap => scrap.Job == job.Name);
    }

    /// <summary>Whether a job came in as news, so that nothing in the old plan is about it.</summary>
    public bool IsNew(string job) => _added.Contains(job);
}

internal sealed class StepNews
{
    /// <summary>What today's shop says of its progress.</summary>
    public ProgressReport? Stated { get; set; }

    /// <summary>What this replan was told.</summary>
    public ProgressReport? Told { get; set; }

    public long? Duration { get; set; }

    /// <summary>Whether a remaining time was told after the duration, and so allows for it.</summary>
    public bool RemainingKnowsDuration { get; set; }
}

/// <param name="Job">The job that lost the pieces.</param>
/// <param name="Step">The first step that they must go through again.</param>
/// <param name="IsInOldPlan">Whether that is a place in the old plan's route, and not in today's.</param>
/// <param name="Pieces">How many.</param>
internal sealed record ScrapNews(string Job, int Step, bool IsInOldPlan, decimal Pieces);
