namespace JsspMopso;

/// <summary>Why a search ended.</summary>
public enum StopReason
{
    /// <summary>The time was up.</summary>
    TimeLimit,

    /// <summary>The iterations were done.</summary>
    IterationLimit,

    /// <summary>The front gained no point for the set number of iterations.</summary>
    Stagnation,

    /// <summary>One schedule met the lower bound of every objective, so it is the whole front.</summary>
    LowerBound,

    /// <summary>The caller cancelled.</summary>
    Cancelled,

    /// <summary>An exact solver proved the front complete.</summary>
    Proof,

    /// <summary>The evaluations were spent.</summary>
    EvaluationLimit,

    /// <summary>It has not ended: this is a front that <see cref="Solver.WatchAsync"/> shows on the way.</summary>
    Searching,
}
