namespace JsspMopso;

/// <summary>A hard rule of your own. The search ranks schedules by how far they break such rules before it looks at any objective.</summary>
/// <remarks>
/// One instance is shared between threads, so it must keep no changing state. To keep it, the default search may hold an
/// operation back while its machine is free.
/// </remarks>
public interface IConstraint
{
    /// <summary>The name in results and messages, unique among the constraints of a run.</summary>
    string Name { get; }

    /// <summary>How far a schedule breaks the rule: 0 if it keeps it, and never negative. It is called millions of times, so avoid allocating.</summary>
    /// <remarks>A measure that shrinks as a schedule comes nearer, such as ticks over a limit, leads the search far better than a count.</remarks>
    long Breach(ScheduleView schedule);

    /// <summary>Called before the search, to refuse a shop on which the rule means nothing.</summary>
    /// <exception cref="InvalidInputException">The shop does not suit. The message says what to change.</exception>
    void Validate(Shop shop)
    {
    }
}
