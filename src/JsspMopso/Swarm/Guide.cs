namespace JsspMopso;

/// <summary>A schedule that a particle is drawn toward.</summary>
public sealed class Guide
{
    private Position? _position;
    private Schedule? _followed;

    internal Guide()
    {
    }

    /// <summary>The schedule.</summary>
    public Schedule Schedule { get; internal set; } = null!;

    /// <summary>The schedule's own machines and order, to read and not to change.</summary>
    public Position Position
    {
        get
        {
            _position ??= new Position(Schedule.Shop);
            if (_followed != Schedule)
                _position.Follow(_followed = Schedule);
            return _position;
        }
    }
}
