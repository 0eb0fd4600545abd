namespace JsspMopso;

/// <summary>An entry at rest takes a velocity toward its place in a guide, and goes one place a move that way while the velocity lasts.</summary>
/// <remarks>Each move ends with one random swap.</remarks>
public sealed class Drift : IMoveOperator
{
    /// <inheritdoc/>
    public void Move(MoveContext context)
    {
        foreach (var machine in context.Position.Shop.Machines)
            DriftAlong(machine, context);
        context.FollowChoices();
        context.Mutate();
    }

    internal static void DriftAlong(Machine machine, MoveContext context)
    {
        var (position, velocity) = (context.Position, context.Velocity);
        foreach (var entry in machine.Options)
        {
            if (velocity[entry] == 0 && context.DrawGuide() is { } guide)
                velocity[entry] = guide.Position.PlaceOf(entry) - position.PlaceOf(entry);
        }

        // A swap moves both entries, so the pair is then passed over: nothing goes more than one place.
        for (int place = 0; place + 1 < machine.Options.Length; place++)
        {
            if (velocity[position.At(machine, place)] > velocity[position.At(machine, place + 1)])
                position.Swap(machine, place, ++place);
        }
    }
}
