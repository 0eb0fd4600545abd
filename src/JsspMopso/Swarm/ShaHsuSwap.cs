namespace JsspMopso;

/// <summary>Sha and Hsu's move: swap entries into the places where a guide holds them, then make one random swap.</summary>
/// <remarks>An entry that has just moved has a velocity, and is left alone for as long as that lasts.</remarks>
public sealed class ShaHsuSwap : IMoveOperator
{
    /// <inheritdoc/>
    public void Move(MoveContext context)
    {
        foreach (var machine in context.Position.Shop.Machines)
            SwapAlong(machine, context.Random.Next(machine.Options.Length), context);
        context.FollowChoices();
        context.Mutate();
    }

    internal static void SwapAlong(Machine machine, int firstPlace, MoveContext context)
    {
        var (position, velocity) = (context.Position, context.Velocity);
        int length = machine.Options.Length;
        for (int visited = 0, place = firstPlace; visited < length; visited++, place = place + 1 == length ? 0 : place + 1)
        {
            if (context.DrawGuide() is not { } guide)
                continue;

            var entry = position.At(machine, place);
            int target = guide.Position.PlaceOf(entry);
            if (target == place || velocity[entry] != 0 || velocity[position.At(machine, target)] != 0)
                continue;
            position.Swap(machine, place, target);
            velocity[entry] = 1;
        }
    }
}
