using System.Globalization;
using System.Runtime.CompilerServices;

namespace JsspMopso;

/// <summary>A job as the text formats give it.</summary>
/// <param name="Line">The line that errors are laid to.</param>
/// <param name="Pairs">A machine's number and a duration for each option, one step after another.</param>
internal readonly record struct TextRoute(TextLine Line, ArraySegment<long> Pairs)
{
    /// <summary>The job's name, if the file gives one.</summary>
    public string? Label { get; init; }

    /// <summary>By step, how many of the pairs are its own. Null if each step has one.</summary>
    public List<int>? OptionCounts { get; init; }

    public long Release { get; init; }

    public long? Due { get; init; }

    public long? Weight { get; init; }

    private int StepCount => OptionCounts?.Count ?? Pairs.Count / 2;

    /// <summary>How many pairs a valid row holds, told without reading its numbers.</summary>
    public static int CountPairs(TextLine line) => (line.WordCount - line.Text.Span.Count('-')) / 2;

    /// <summary>Reads machine and duration pairs, up to an optional closing "-1 -1".</summary>
    public static TextRoute OfPairs(TextLine line)
    {
        long[] numbers = line.Numbers();
        if (numbers.Length % 2 != 0)
            throw line.Error($"A job's row holds pairs of machine and duration, but this one has {numbers.Length} numbers.");

        int length = numbers.Length;
        while (length > 0 && numbers[length - 2] == -1 && numbers[length - 1] == -1)
            length -= 2;
        return new TextRoute(line, new(numbers, 0, length));
    }

    /// <summary>Reads a count of steps, and for each a count of options and their pairs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static TextRoute OfOptions(TextLine line)
    {
        long[] numbers = line.Numbers();
        var (steps, counts, read, kept) = (numbers[0], new List<int>(), 1, 0);
        while (counts.Count < steps)
        {
            if (read == numbers.Length || numbers[read] > (numbers.Length - read - 1) / 2)
                throw line.Error($"The row ends within step {counts.Count} of the {steps} that it announces.");
            if (numbers[read] < 1)
                throw line.Error($"Step {counts.Count} has {numbers[read]} machines to choose from, but needs at least one.");

            // The pairs close up over the counts.
            counts.Add((int)numbers[read++]);
            Array.Copy(numbers, read, numbers, kept, 2 * counts[^1]);
            (read, kept) = (read + 2 * counts[^1], kept + 2 * counts[^1]);
        }
        return read == numbers.Length
            ? new TextRoute(line, new(numbers, 0, kept)) { OptionCounts = counts }
            : throw line.Error($"The row has {numbers.Length - read} numbers left after its last step.");
    }

    /// <summary>Checks that the machines are numbered from 0 or from 1, and that there are no more than the file announced.</summary>
    public static void CheckMachines(TextRoute[] routes, long? announced)
    {
        long first = routes.Any(route => route.MachineRange().Least == 0) ? 0 : 1;
        foreach (var route in routes)
        {
            var (least, greatest) = route.MachineRange();
            if (least < 0)
                throw route.Line.Error($"Machine numbers may not be negative, but here is {least}.");
            if (greatest - first >= announced)
                throw route.Line.Error($"There is no machine {greatest}: the size line announces {announced}, numbered from {first}.");
        }
    }

    public static void AddAll(TextRoute[] routes, ShopBuilder shop)
    {
        SizeLimits.RequireOperations(routes.Sum(route => route.StepCount));
        SizeLimits.RequireOptions(routes.Sum(route => route.Pairs.Count / 2));
        var names = routes.SelectMany(route => route.Pairs.Where((_, i) => i % 2 == 0)).Distinct().Take(SizeLimits.MaxMachines + 1)
            .ToDictionary(machine => machine, machine => string.Create(CultureInfo.InvariantCulture, $"M{machine}"));
        foreach (long machine in names.Keys.Order())
            shop.Machine(names[machine]);

        foreach (var (index, route) in routes.Index())
            Located.AtLine(() => route.Line.Number, () => shop.Job(route.Label ?? $"J{index}", job => route.AddSteps(job, names)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (long Least, long Greatest) MachineRange()
    {
        var (least, greatest) = (long.MaxValue, -1L);
        for (int i = 0; i < Pairs.Count; i += 2)
            (least, greatest) = (Math.Min(least, Pairs[i]), Math.Max(greatest, Pairs[i]));
        return (least, greatest);
    }

    private void AddSteps(JobBuilder job, Dictionary<long, string> names)
    {
        job.Release(Release).Weight(Weight ?? 1);
        if (Due is { } due)
            job.Due(due);
        for (int step = 0, next = 0; step < StepCount; step++)
        {
            var options = ImmutableArray.CreateBuilder<OptionDefinition>(OptionCounts?[step] ?? 1);
            for (; options.Count < options.Capacity; next += 2)
                options.Add(new(names[Pairs[next]], Pairs[next + 1]));
            job.Add(new StepDefinition(options.MoveToImmutable()));
        }
    }
}
