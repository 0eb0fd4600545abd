namespace JsspMopso;

/// <summary>An order of a schedule's operations in which each comes after all that it follows.</summary>
internal static class StartOrder
{
    /// <summary>Only steps of no duration can start and end together with what they follow. One with a wait has nothing after it at that time.</summary>
    public static (bool HasWait, int Rank) AmongInstants(Operation operation) => (operation.WaitAfter > 0, operation.PrecedenceRank);

    /// <summary>Gives each operation its place by start.</summary>
    public static void Rank(ScheduleView schedule, double[] places)
    {
        var operations = schedule.Shop.Operations;
        var keys = new (long Start, long End, (bool, int) Tie, int Operation)[operations.Length];
        foreach (var operation in operations)
            keys[operation.Index] = (schedule[operation].Start, schedule.Ends[operation.Index], AmongInstants(operation), operation.Index);
        Array.Sort(keys);
        for (int place = 0; place < keys.Length; place++)
            places[keys[place].Operation] = place;
    }
}
