namespace JsspMopso;

/// <summary>A job as the text formats give it: for each step, its options as machine numbers and durations.</summary>
internal sealed record TextRoute(string Name, TextLine Line, List<(long Machine, long Duration)[]> Steps)
{
    /// <summary>Reads machine and duration pairs, up to an optional closing "-1 -1".</summary>
    public static TextRoute OfPairs(string name, TextLine line)
    {
        long[] numbers = line.Numbers();
        if (numbers.Length % 2 != 0)
            throw line.Error($"A job's row holds pairs of machine and duration, but this one has {numbers.Length} numbers.");

        int length = numbers.Length;
        while (length > 0 && numbers[length - 2] == -1 && numbers[length - 1] == -1)
            length -= 2;
        return new TextRoute(name, line, [.. numbers.Take(length).Chunk(2).Select(pair => new[] { (pair[0], pair[1]) })]);
    }

    /// <summary>Reads a count of steps, and for each a count of options and their pairs.</summary>
    public static TextRoute OfOptions(string name, TextLine line)
    {
        var numbers = new Queue<long>(line.Numbers());
        var steps = new List<(long, long)[]>();
        for (long count = numbers.Dequeue(); steps.Count < count;)
        {
            if (!numbers.TryDequeue(out long options) || options > numbers.Count / 2)
                throw line.Error($"The row ends within step {steps.Count} of the {count} that it announces.");
            if (options < 1)
                throw line.Error($"Step {steps.Count} has {options} machines to choose from, but needs at least one.");
            steps.Add([.. Enumerable.Range(0, (int)options).Select(_ => (numbers.Dequeue(), numbers.Dequeue()))]);
        }
        return numbers.Count == 0 ? new TextRoute(name, line, steps) : throw line.Error($"The row has {numbers.Count} numbers left after its last step.");
    }

    /// <summary>Checks that the machines are numbered from 0 or from 1, and that there are no more than the file announced.</summary>
    public static void CheckMachines(TextRoute[] routes, long? announced)
    {
        long first = routes.Any(route => route.Machines().Contains(0)) ? 0 : 1;
        foreach (var route in routes)
        {
            foreach (long machine in route.Machines())
            {
                if (machine < 0)
                    throw route.Line.Error($"Machine numbers may not be negative, but here is {machine}.");
                if (machine - first >= announced)
                    throw route.Line.Error($"There is no machine {machine}: the size line announces {announced}, numbered from {first}.");
            }
        }
    }

    public static void AddAll(TextRoute[] routes, ShopBuilder shop)
    {
        var names = routes.SelectMany(route => route.Machines()).Distinct().ToDictionary(machine => machine, machine => $"M{machine}");
        foreach (long machine in names.Keys.Order())
            shop.Machine(names[machine]);
        foreach (var route in routes)
            Located.AtLine(() => route.Line.Number, () => shop.Job(route.Name, job => route.AddSteps(job, names)));
    }

    private IEnumerable<long> Machines() => Steps.SelectMany(step => step).Select(option => option.Machine);

    private void AddSteps(JobBuilder job, Dictionary<long, string> names)
    {
        foreach (var step in Steps)
        {
            job.On(names[step[0].Machine], step[0].Duration);
            foreach (var (machine, duration) in step.AsSpan(1))
                job.OrOn(names[machine], duration);
        }
    }
}
