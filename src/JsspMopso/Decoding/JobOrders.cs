namespace JsspMopso;

/// <summary>Finds the one order of jobs in what holds an order for each machine.</summary>
internal static class JobOrders
{
    /// <summary>The order that a schedule keeps, or null if it keeps none.</summary>
    public static JobOrder? KeptBy(ScheduleView schedule)
    {
        var shop = schedule.Shop;
        List<(int, int)> arcs = [];
        foreach (var machine in shop.Machines.Where(machine => !machine.IsUnlimited))
        {
            int previous = -1;
            foreach (var option in schedule.On(machine))
            {
                if (previous >= 0)
                    arcs.Add((previous, option.JobIndex));
                previous = option.JobIndex;
            }
        }

        long[] ends = schedule.Ends;
        int[] jobs = JobOrder.Sort([.. shop.Jobs.Select(job => (double)ends[job.LastOperation])], arcs, out bool followsAll);
        return followsAll ? new JobOrder(jobs, schedule.Options[..shop.Operations.Length]) : null;
    }

    /// <summary>The order of a position's lists if they agree on one that can be kept, and else one near it.</summary>
    /// <param name="position">The position.</param>
    /// <param name="keys">By operation: lower is preferred.</param>
    public static JobOrder Near(Position position, double[] keys)
    {
        var shop = position.Shop;
        double[] jobKeys = [.. shop.Jobs.Select(job => job.Operations.Average(operation => keys[operation.Index]))];
        var arcs = shop.Machines.SelectMany(machine => JobOrder.Arcs(position.ChosenOn(machine)));
        int[] choices = [.. shop.Operations.Select(operation => position.OptionOf(operation).Index)];
        return new JobOrder(JobOrder.Sort(jobKeys, arcs, out _), choices).Mended(shop);
    }
}
