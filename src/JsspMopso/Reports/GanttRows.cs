namespace JsspMopso;

/// <summary>What each row of a Gantt chart shows.</summary>
public enum GanttRows
{
    /// <summary>A machine's work, setups and downtime; and below the machines, each resource's.</summary>
    Machines,

    /// <summary>A job's steps and due date.</summary>
    Jobs,
}
