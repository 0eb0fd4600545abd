using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>When each operation must end for every job to meet its deadline, were no other work in its way. Not thread-safe.</summary>
/// <remarks>A part inherits the deadlines of the assemblies that wait for it.</remarks>
internal sealed class LatestTimes(Shop shop)
{
    private readonly Operation?[] _binding = new Operation?[shop.Operations.Length];

    public long[] Ends { get; } = new long[shop.Operations.Length];

    public long[] Starts { get; } = new long[shop.Operations.Length];

    /// <summary>Whether each step's own latest end counts too. It then has no <see cref="Binding"/> that can be trusted.</summary>
    public bool MindsLatestEnds { get; init; }

    /// <summary>The successor that sets an operation's latest end, or null if its own job's deadline does.</summary>
    public Operation? Binding(Operation operation) => _binding[operation.Index];

    /// <param name="deadlines">By job. The negative of <see cref="Timing.Never"/> stands for none.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void CountBack(ReadOnlySpan<long> deadlines)
    {
        for (int place = shop.Operations.Length - 1; place >= 0; place--)
        {
            var operation = shop.InPrecedenceOrder[place];
            var next = operation.StepsAfter;
            (Ends[operation.Index], _binding[operation.Index]) = (next.IsEmpty ? deadlines[operation.Job.Index] : long.MaxValue, null);
            if (operation.OverlapAfter is not null && next is [var overlapping])
                (Ends[operation.Index], _binding[operation.Index]) = (EndBefore(overlapping), overlapping);
            else
                Precede(operation, next);
            Precede(operation, operation.Awaiting.AsSpan());
            if (MindsLatestEnds && shop.LatestEndOf(operation) is { } limit)
                Ends[operation.Index] = Math.Min(Ends[operation.Index], limit);
            Starts[operation.Index] = operation.LatestStart(Ends[operation.Index]);
        }
    }

    /// <summary>The latest end of a step that another overlaps. A crew with fewer hours can stretch either, and then only their ends are sure.</summary>
    private long EndBefore(Operation second)
    {
        var first = second.Previous!;
        long byStart = long.MinValue;
        foreach (var option in first.Options)
        {
            bool mayStretch = shop.Crews.HaveCalendars && !option.Needs.IsEmpty;
            byStart = Math.Max(byStart, mayStretch ? long.MaxValue : Overlap.LatestEnd(Starts[second.Index] - first.WaitAfter, option, option.Calendar));
        }
        long lastPieces = long.MinValue;
        foreach (var option in second.Options)
            lastPieces = Math.Max(lastPieces, Timing.Before(Ends[second.Index], option.LastBatch, option.Calendar));
        return Math.Min(byStart, lastPieces - first.WaitAfter);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Precede(Operation operation, ReadOnlySpan<Operation> successors)
    {
        foreach (var successor in successors)
        {
            if (Starts[successor.Index] - operation.WaitAfter < Ends[operation.Index])
                (Ends[operation.Index], _binding[operation.Index]) = (Starts[successor.Index] - operation.WaitAfter, successor);
        }
    }
}
