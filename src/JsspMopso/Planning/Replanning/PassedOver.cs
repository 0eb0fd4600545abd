namespace JsspMopso;

/// <summary>Makes room for steps that are still to do although work that waits for them has begun. Neither may be lost.</summary>
internal static class PassedOver
{
    /// <summary>Puts such steps behind the begun ones of their route, and frees begun steps from waiting for another job's.</summary>
    /// <param name="shop">The shop that the builder gives as it stands.</param>
    /// <param name="steps">By operation.</param>
    /// <param name="builder">The builder to change.</param>
    /// <param name="history">Its routes, which are changed alike.</param>
    /// <param name="notes">Where to name the steps.</param>
    /// <returns>Whether anything changed.</returns>
    public static bool Mend(Shop shop, TrackedStep[] steps, ShopBuilder builder, History history, List<string> notes)
    {
        var waiting = shop.Operations.Where(each => steps[each.Index].HasBegun && each.After.Any(part => !steps[part.Index].HasBegun)).ToList();
        foreach (var operation in waiting)
            DropWaits(operation, steps, notes);

        Dictionary<string, int[]> newPlaces = [];
        foreach (var job in shop.Jobs)
        {
            var route = history.RouteOf(job.Name);
            int reached = job.Operations.LastOrDefault(each => steps[each.Index].HasBegun)?.GroupSteps.First ?? 0;
            if (route.Take(reached).Any(step => !step.HasBegun))
                newPlaces[job.Name] = Reorder(route, reached, notes);
        }
        if (newPlaces.Count > 0)
            Renumber(builder, newPlaces);
        return waiting.Count + newPlaces.Count > 0;
    }

    private static void DropWaits(Operation operation, TrackedStep[] steps, List<string> notes)
    {
        var open = operation.After.Where(part => !steps[part.Index].HasBegun).ToList();
        var step = steps[operation.Index];
        step.Definition = step.Definition with { After = step.Definition.After.RemoveAll(wait => open.Exists(part => part.Job.Name == wait.Job)) };
        foreach (var part in open.Where(part => part.Job.RemakeOf is null))
            notes.Add($"{operation.Subject()} has begun, although nothing shows that {part}, which it waits for, is done.");
    }

    /// <returns>By old place, the new one.</returns>
    private static int[] Reorder(List<TrackedStep> route, int reached, List<string> notes)
    {
        var job = route[0].Job;
        foreach (var step in route.Take(reached).Where(step => !step.HasBegun))
            notes.Add($"Later work has begun, but nothing shows that {step} is done. It is planned after that work.");

        var reordered = route.OrderBy(step => !step.HasBegun).Select(step => (Step: step, step.Definition)).ToList();
        int[] newPlaces = new int[route.Count];
        foreach (var (place, (step, definition)) in reordered.Index())
        {
            // These were stated for the step that came next.
            var untied = definition with { OverlapAfter = null, MaxWait = null, Blocks = false };
            bool keepsNext = place + 1 < reordered.Count && reordered[place + 1].Step.Place == step.Place + 1;
            newPlaces[step.Place] = place;
            (route[place], step.Place, job.Steps[place]) = (step, place, keepsNext ? definition : untied);
        }
        return newPlaces;
    }

    private static void Renumber(ShopBuilder builder, Dictionary<string, int[]> newPlaces)
    {
        int PlaceOf(string job, int step) => newPlaces.TryGetValue(job, out int[]? places) ? places[step] : step;
        Awaited Moved(Awaited wait) => wait.Step is { } step ? wait with { Step = PlaceOf(wait.Job, step) } : wait;
        foreach (var route in builder.Jobs.Select(job => job.Steps))
        {
            for (int step = 0; step < route.Count; step++)
                route[step] = route[step].After.IsEmpty ? route[step] : route[step] with { After = [.. route[step].After.Select(Moved)] };
        }
        foreach (var frozen in builder.Machines.Select(machine => machine.Frozen))
        {
            for (int place = 0; place < frozen.Count; place++)
                frozen[place] = frozen[place] with { Step = PlaceOf(frozen[place].Job, frozen[place].Step) };
        }
    }
}
