namespace JsspMopso;

/// <summary>The search as one thread would run it: launch a flight, land a flight, and say when to stop. Not thread-safe.</summary>
internal sealed class SwarmState
{
    private readonly RunPlan _plan;
    private readonly StartingPoints _starts;
    private readonly Queue<Particle> _idle;
    private readonly ISwarmMemory _memory;
    private readonly EnginePicker _engines;
    private readonly SeededRandom _random;
    private long[] _knownPoints = [];
    private long _launched;

    // The evaluations that the flights in the air may spend.
    private long _promisedSteps;

    public SwarmState(RunPlan plan, StartingPoints starts)
    {
        (_plan, _starts, _engines) = (plan, starts, new EnginePicker(plan));
        _random = new SeededRandom(plan.Settings.Seed, -1);
        Particle[] swarm = [.. Enumerable.Range(0, plan.Settings.SwarmSize).Select(index => new Particle(plan, index))];
        _idle = new Queue<Particle>(swarm);
        Archive = plan.CreateArchive();
        FinalCheck.RequireOwnMembers(plan, Archive);
        Focus = plan.Options.Preference is { } preference ? new Focus(plan, preference) : null;
        var aims = new AimPicker(plan, Archive, Focus);
        _memory = plan.Options.Algorithm switch
        {
            Algorithm.Hybrid => new DiverseMemory(plan, aims, swarm),
            Algorithm.Mopso => new PublishedMemory(plan, aims),
            _ => new Population(plan, aims),
        };
        Offer(starts.Given);
        if (starts.First is { } first)
            Offer([plan.Evaluator.Judge(first)]);
    }

    public IArchive Archive { get; }

    public Focus? Focus { get; }

    /// <summary>The archive's members, and the preferred solutions that it may have dropped.</summary>
    public IEnumerable<Solution> Kept => Archive.Members.Concat(Focus?.Members ?? []);

    public long Landed { get; private set; }

    /// <summary>The count of flights landed when the archive last gained a point.</summary>
    public long LastGain { get; private set; }

    public long Steps { get; private set; }

    /// <summary>Rounds of moves completed. The round in which the particles start does not count.</summary>
    public long Iterations => Math.Max(0, Landed / SwarmSize - 1);

    /// <summary>The limit that has been reached, of those that do not depend on the clock.</summary>
    public StopReason? Finished =>
        _plan.Goal is { } goal && Archive.Members is [{ Excess: 0 } only] && Dominance.Covers(only.Values.AsSpan(), goal) ? StopReason.LowerBound
        : Landed / SwarmSize > _plan.Settings.IterationLimit ? StopReason.IterationLimit
        : Steps >= _plan.Settings.EvaluationLimit ? StopReason.EvaluationLimit
        : FruitlessRounds >= _plan.Settings.StagnationLimit ? StopReason.Stagnation
        : null;

    /// <summary>How much of the run is done. The clock counts only if nothing else does, so that a seed fixes the result.</summary>
    public double Progress => Math.Clamp(
        _plan.Settings switch
        {
            { IterationLimit: { } limit } => (_launched - SwarmSize) / Math.Max(1, (double)limit * SwarmSize - 1),
            { EvaluationLimit: { } limit } => (double)Steps / limit,
            { StagnationLimit: { } limit } => FruitlessRounds / limit,
            _ => 1 - _plan.TimeLeft(),
        },
        0,
        1);

    private int SwarmSize => _plan.Settings.SwarmSize;

    private double FruitlessRounds => (Landed - Math.Max(LastGain, SwarmSize)) / (double)SwarmSize;

    /// <summary>The flight of the particle that has waited longest, or null if none is allowed before another has landed.</summary>
    public Flight? Launch()
    {
        bool awaitsGeneration = _memory.IsGenerational && _launched / SwarmSize > Landed / SwarmSize;
        long mostSteps = Math.Min(_plan.MostStepsPerFlight, _plan.Settings.EvaluationLimit - Steps - _promisedSteps ?? long.MaxValue);
        if (_launched / SwarmSize > _plan.Settings.IterationLimit || awaitsGeneration || mostSteps <= 0)
            return null;

        var particle = _idle.Dequeue();
        var (aim, neighbour) = Archive.Members.Count > 0 ? _memory.PickAim(_random) : (Aim.Even(_plan.Objectives.Length), null);
        var flight = new Flight(particle, aim, _engines.Pick(aim, _random), _knownPoints, Progress) { MostSteps = mostSteps };
        if (particle.PersonalBest is { } personalBest)
        {
            flight = _random.Chance(flight.Pace.PolishShare)
                ? flight with { Polished = neighbour!.Schedule }
                : flight with { Guides = _memory.PickGuides(personalBest, aim, neighbour!, _random) };
        }
        _launched++;
        _promisedSteps += Promised(flight);
        return flight;
    }

    public void Land(Flight flight)
    {
        Landed++;
        Steps += flight.Steps;
        Telemetry.Evaluations.Add(flight.Steps);
        _promisedSteps -= Promised(flight);
        Offer([.. flight.Discoveries.Append(flight.Result!).Where(_starts.MayBeOffered)]);
        double nearer = _memory.Remember(flight.Particle, flight.Result!, flight.Progress);
        _engines.Credit(flight, nearer, isNewToFront: LastGain == Landed);
        _idle.Enqueue(flight.Particle);
    }

    private long Promised(Flight flight) => _plan.Settings.EvaluationLimit is null ? 0 : flight.MostSteps;

    private void Offer(Solution[] solutions)
    {
        bool gained = false;
        foreach (var solution in solutions)
            gained |= Archive.Offer(solution);
        if (solutions.Length > 0 && Archive.Members.Count == 0)
            throw PlugInFault.Of(Archive, "kept none of the solutions that it was offered");
        if (Focus is not null && (gained || solutions.Any(solution => !Kept.Any(kept => kept.Covers(solution)))))
            Focus.Update([.. Archive.Members, .. solutions]);
        if (!gained)
            return;
        LastGain = Landed;
        Telemetry.Gains.Add(1);
        _knownPoints = [.. Archive.Members.Where(member => member.Excess == 0).SelectMany(member => member.Values)];
    }
}
