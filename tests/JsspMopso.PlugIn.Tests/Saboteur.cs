using System.Collections.Concurrent;

namespace JsspMopso.PlugIn.Tests;

/// <summary>Stands in for every kind of plug-in. It notes the threads that call it, and throws just once, at one kind's tenth call.</summary>
internal sealed class Saboteur(string? kind) : IObjective, IInertia, IMoveOperator, IProgress<SolveProgress>
{
    private int _calls;

    public ConcurrentDictionary<Thread, bool> Threads { get; } = [];

    public NotSupportedException Failure { get; } = new();

    public string Name => "sabotaged";

    public SolverBuilder Builder() => Solver.Builder().Minimize(Objective.Makespan, this).WithInertia(this).WithMoveOperator(_ => Called("factory", atCall: 2))
        .WithDecoder(shop => new Decoder(this, new SemiActiveDecoder(shop))).WithLocalSearch(_ => new Search(this)).WithArchive(shop => new Archive(this, new ParetoArchive(shop)));

    public long Evaluate(ScheduleView schedule)
    {
        Called("objective");
        return schedule.Completion(schedule.Shop.Jobs[0]);
    }

    public double At(double progress, Random random)
    {
        Called("inertia");
        return 0.5;
    }

    public void Move(MoveContext context)
    {
        Called("move");
        context.Position.Randomize(context.Random);
    }

    public void Report(SolveProgress value) => Called("progress", atCall: 2);

    private Saboteur Called(string asKind, int atCall = 10)
    {
        Threads[Thread.CurrentThread] = true;
        return asKind == kind && Interlocked.Increment(ref _calls) == atCall ? throw Failure : this;
    }

    private sealed class Decoder(Saboteur saboteur, IDecoder inner) : IDecoder
    {
        public void Decode(Position position, ScheduleDraft draft)
        {
            saboteur.Called("decoder");
            inner.Decode(position, draft);
        }
    }

    private sealed class Search(Saboteur saboteur) : ILocalSearch
    {
        public void Improve(ScheduleGraph graph, SearchContext context) => saboteur.Called("search");
    }

    private sealed class Archive(Saboteur saboteur, IArchive inner) : IArchive
    {
        public IReadOnlyList<Solution> Members => inner.Members;

        public bool Offer(Solution solution)
        {
            saboteur.Called("archive");
            return inner.Offer(solution);
        }
    }
}
