namespace JsspMopso;

/// <summary>How a machine that falls free picks from the work waiting for it.</summary>
public enum DispatchRule
{
    /// <summary>The shortest operation (SPT).</summary>
    ShortestProcessingTime,

    /// <summary>The job with the most work left (MWKR).</summary>
    MostWorkRemaining,

    /// <summary>The job due first (EDD). Jobs without a due date come last.</summary>
    EarliestDueDate,

    /// <summary>Vepsalainen and Morton's apparent tardiness cost (ATC): weight per unit of work, discounted by slack.</summary>
    ApparentTardinessCost,
}
