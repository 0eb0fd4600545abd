using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>When each operation must end for every job to meet its deadline, were no other work in its way. Not thread-safe.</summary>
/// <remarks>A part inherits the deadlines of the assemblies that wait for it.</remarks>
internal sealed class LatestTimes(Shop shop)
{
    private readonly Operation?[] _binding = new Operation?[shop.Operations.Length];

    public long[] Ends { get; } = new long[shop.Operations.Length];

    public long[] Starts { get; } = new long[shop.Operations.Length];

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
            Precede(operation, next);
            Precede(operation, operation.Awaiting.AsSpan());
            Starts[operation.Index] = operation.LatestStart(Ends[operation.Index]);
        }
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
