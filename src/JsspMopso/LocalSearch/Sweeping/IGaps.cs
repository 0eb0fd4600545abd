using System.Runtime.Intrinsics;

namespace JsspMopso;

/// <summary>What a frontier must add between operations. Each is a struct, so that a plain network's sweeps pay nothing for the others'.</summary>
internal interface IGaps
{
    /// <summary>Takes note of an operation's option, and gives its duration.</summary>
    float Choose(MachineOption option);

    /// <summary>When a machine that ends one node at a time is ready for the next.</summary>
    float AfterSetup(float time, int before, int after);

    /// <summary>When an operation can start, given when its job is ready for it.</summary>
    float AfterTies(float time, int operation);

    bool AwaitsNoTie(int operation);

    /// <summary>The longest paths from an operation's end by all but its machine, given those from the start of its job's next node.</summary>
    Vector256<float> JobTail(Vector256<float> next, int operation, int part);

    /// <summary>Adds the paths that cross the cut by a tie, other than to some operations.</summary>
    Vector256<float> Across(Vector256<float> longest, int part, ReadOnlySpan<int> except);

    void Rewind(ReadOnlySpan<int> order);

    /// <summary>Moves the cut past an operation, and says when its job may go on.</summary>
    float Pass(int operation, float end);
}

internal readonly struct NoGaps : IGaps
{
    public float Choose(MachineOption option) => option.Duration;

    public float AfterSetup(float time, int before, int after) => time;

    public float AfterTies(float time, int operation) => time;

    public bool AwaitsNoTie(int operation) => true;

    public Vector256<float> JobTail(Vector256<float> next, int operation, int part) => next;

    public Vector256<float> Across(Vector256<float> longest, int part, ReadOnlySpan<int> except) => longest;

    public void Rewind(ReadOnlySpan<int> order)
    {
    }

    public float Pass(int operation, float end) => end;
}
