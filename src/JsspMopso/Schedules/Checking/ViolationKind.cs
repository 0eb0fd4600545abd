namespace JsspMopso;

/// <summary>Which kind of rule a <see cref="Violation"/> is of. A later release may add kinds.</summary>
public enum ViolationKind
{
    /// <summary>The step is missing, is listed twice, or is not the shop's.</summary>
    Listing,

    /// <summary>It cannot run on that machine.</summary>
    WrongMachine,

    /// <summary>Its resources do not meet its needs.</summary>
    WrongResources,

    /// <summary>Its start and end do not give it its duration in working time, or it pauses though it may not.</summary>
    WorkingTime,

    /// <summary>It starts before its job's release, its own earliest start or the time now.</summary>
    TooEarly,

    /// <summary>It starts before a step of its route, or one that it waits for, lets it.</summary>
    Precedence,

    /// <summary>It has started or ended, and its times say otherwise.</summary>
    Progress,

    /// <summary>It overlaps other work on its machine, or with one of its resources.</summary>
    Overlap,

    /// <summary>It leaves no room for the setup before it.</summary>
    Setup,

    /// <summary>It passes frozen work.</summary>
    Frozen,

    /// <summary>It breaks the one order in which jobs must pass every machine.</summary>
    JobOrder,

    /// <summary>Its job is complete after its deadline.</summary>
    Deadline,

    /// <summary>It ends after its own latest end.</summary>
    LatestEnd,

    /// <summary>Its family may not follow the one before it on its machine.</summary>
    ForbiddenChangeover,

    /// <summary>It starts too long after the step before it has ended.</summary>
    MaxWait,

    /// <summary>It, or its setup, needs a machine that another job has not yet left.</summary>
    Blocking,

    /// <summary>Its load mixes families, or overfills its oven.</summary>
    Load,

    /// <summary>Its setup lacks a setter, or does not fit that setter's time.</summary>
    Setter,

    /// <summary>It is not where, or when, its <see cref="Operation.Pin"/> says.</summary>
    Pin,

    /// <summary>An edit of it would break an <see cref="IConstraint"/>.</summary>
    Constraint,
}
