namespace JsspMopso;

/// <summary>Settles the machine and crew of a step that has begun: those that are named; else those planned; else any that are not busy.</summary>
internal sealed class MeansFinder(Shop shop)
{
    private const int Named = 0, Planned = 1, Free = 2, Busy = 3;

    // The machines and resources of the steps so far that may still be running.
    private readonly HashSet<string> _busy = [];

    /// <summary>The names of the machine and the resources that work keeps from any other.</summary>
    public static IEnumerable<string> Taken(MachineOption option, Resource[] crew) =>
        crew.Select(resource => resource.Name).Concat(option.OccupiesMachine ? [option.Machine.Name] : []);

    /// <exception cref="InvalidInputException">The report names a resource that the step cannot use.</exception>
    public (MachineOption Option, Resource[] Crew) Find(Operation operation, Placement? planned, ProgressReport? report)
    {
        var named = report?.With ?? [];
        var asPlanned = planned is { } work ? operation.OptionOf(work) : null;
        var option = operation.Options
            .Where(each => each.Machine.Name == report?.Machine)
            .MaxBy(each => (named.All(name => each.Needs.Any(need => need.Any(resource => resource.Name == name))), each == asPlanned))
            ?? asPlanned
            ?? operation.Options.MinBy(each => _busy.Contains(each.Machine.Name))!;
        var crew = option.Needs.IsEmpty ? [] : FindCrew(option, named, planned?.With ?? []);
        if (named.FirstOrDefault(name => !Array.Exists(crew, resource => resource.Name == name)) is { } stranger)
            throw operation.Refusal($"{operation.Subject()} cannot be done with '{stranger}'.");

        bool mayBeRunning = report is { State: StepState.Running }
            || (report is { State: StepState.Started } && Timing.After(report.Start ?? report.At, option.Duration, option.Calendar) > shop.Now);
        if (mayBeRunning)
            _busy.UnionWith(Taken(option, crew));
        return (option, crew);
    }

    private Resource[] FindCrew(MachineOption option, ImmutableArray<string> named, ImmutableArray<string> planned)
    {
        int Rank(Resource resource) =>
            named.Contains(resource.Name) ? Named : planned.Contains(resource.Name) ? Planned : _busy.Contains(resource.Name) ? Busy : Free;
        Resource[] Candidates(int need, int worst) =>
            [.. option.Needs[need].Where(each => Rank(each) <= worst).OrderBy(each => (Rank(each), each.Name != planned.ElementAtOrDefault(need)))];
        bool EverMeets(Resource[] crew) => shop.Crews.CalendarWith(option, [.. crew.Select(resource => resource.Index)]) is not { LongestStretch: 0 };

        var crews = Enumerable.Range(Named, Busy + 1).Select(worst => Matching.Find([.. option.Needs.Select((_, need) => Candidates(need, worst))]));
        return crews.FirstOrDefault(crew => crew is not null && EverMeets(crew)) ?? [.. option.AnyCrew.Select(resource => shop.Resources[resource])];
    }
}
