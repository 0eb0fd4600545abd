namespace JsspMopso.OrTools;

/// <summary>Starts from the swarm's front, and has CP-SAT prove each gap in it empty or fill it.</summary>
/// <remarks>Nearly every gap is empty, and one worker refutes a box about as quickly as several do, so the threads take a gap each.</remarks>
internal sealed class GapProver(ExactRun run)
{
    // The linear relaxation of a disjunctive model prunes almost nothing. Branching on precedences would be quicker still, but
    // OR-Tools marks that parameter as experimental, and warns that it can abort the process.
    private const string Refuting = "linearization_level:0";

    private readonly List<Box> _claimed = [];
    private volatile bool _failed;

    public void Run()
    {
        run.NoteLowerBounds();
        run.Add(RunSwarm().Front);
        int gaps = run.Read(ledger => ledger.Gaps.Count(gap => !ledger.IsEmpty(gap)));
        int provers = Math.Min(run.Options.Threads, gaps);
        var tasks = Enumerable.Range(0, provers).Select(_ =>
            Task.Factory.StartNew(() => Prove(run.Options.Threads / provers), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default));
        Task.WhenAll(tasks).GetAwaiter().GetResult();
    }

    private SolveResult RunSwarm()
    {
        var options = run.Options;
        double seconds = Math.Min(Math.Clamp(run.Shop.Operations.Length / 100.0, 0.1, 60), options.TimeLimit?.TotalSeconds / 2 ?? double.MaxValue);
        var swarm = options.Swarm?.ToBuilder()
            ?? Solver.Builder().WithThreads(options.Threads).WithSeed(options.Seed).StopAfter(TimeSpan.FromSeconds(Math.Max(seconds, 0.001)));

        using var stop = CancellationTokenSource.CreateLinkedTokenSource(run.Cancellation);
        if (options.TimeLimit is { TotalDays: < 40 } limit)
            stop.CancelAfter(limit);
        return swarm.Minimize(run.Objectives).Build().Solve(run.Shop, cancellationToken: stop.Token);
    }

    private void Prove(int workers)
    {
        try
        {
            while (!ShouldStop() && run.Read(Claim) is { } gap)
            {
                run.Minimize(gap.Second != Box.Open && gap.First == Box.Open ? 1 : 0, gap, $"num_workers:{workers} {Refuting}", hint: null, ShouldStop);

                // A gap that is still there was refuted, or would only give the same answer again.
                run.Read(ledger => ledger.Gaps.Contains(gap) || _claimed.Remove(gap));
            }
        }
        catch
        {
            _failed = true;
            throw;
        }
    }

    private bool ShouldStop() => _failed || run.IsOver;

    /// <summary>Takes a gap that is open and that no other prover is covering. The two ends go first, as they give the lower bounds.</summary>
    private Box? Claim(FrontLedger ledger)
    {
        var open = ledger.Gaps.Where(gap => !ledger.IsEmpty(gap) && !_claimed.Exists(claimed => claimed.Contains(gap)));
        if (open.OrderByDescending(gap => gap.First == Box.Open || gap.Second == Box.Open).ToArray() is not [var gap, ..])
            return null;
        _claimed.Add(gap);
        return gap;
    }
}
