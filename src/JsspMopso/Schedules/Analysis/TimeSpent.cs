namespace JsspMopso;

/// <summary>What a job's time goes to.</summary>
public enum TimeUse
{
    /// <summary>Its own operations.</summary>
    Work,

    /// <summary>Waiting while a machine is set up for it.</summary>
    Setup,

    /// <summary>The machine or a resource is not working, or stops too soon for a step that may not pause.</summary>
    Break,

    /// <summary>The waits that its route asks for, such as drying.</summary>
    RouteWait,

    /// <summary>Waiting for another job's step.</summary>
    Part,

    /// <summary>Waiting for its turn on a machine.</summary>
    Machine,

    /// <summary>Waiting for its turn with an operator, tool or fixture, once the machine is free.</summary>
    Resource,

    /// <summary>
    /// Nothing holds it up. It was held back for a pin, an objective, a constraint or a limit on waiting, or the schedule was not
    /// made here.
    /// </summary>
    Idle,

    /// <summary>Waiting for a step's own earliest start, such as the date of its material.</summary>
    Material,

    /// <summary>Waiting for a setter to come and set its machine up.</summary>
    Setter,

    /// <summary>Waiting for the rest of its load, before the oven starts or for a longer step in it.</summary>
    Load,
}

/// <summary>One part of a job's time.</summary>
/// <param name="Use">What it goes to.</param>
/// <param name="WaitsFor">The name of the job, machine or resource that is waited for, or else null.</param>
/// <param name="Length">How much, in ticks of the clock.</param>
public readonly record struct TimeSpent(TimeUse Use, string? WaitsFor, long Length);
