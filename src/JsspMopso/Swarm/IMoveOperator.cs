namespace JsspMopso;

/// <summary>Moves a particle toward its personal best and the swarm's guide.</summary>
/// <remarks>
/// One is made per worker thread and run, so it may keep buffers without locks. For runs to repeat on any number of
/// threads, it must carry nothing from one move to the next and draw only on <see cref="MoveContext.Random"/>.
/// </remarks>
public interface IMoveOperator
{
    /// <summary>Changes <see cref="MoveContext.Position"/>.</summary>
    void Move(MoveContext context);
}
