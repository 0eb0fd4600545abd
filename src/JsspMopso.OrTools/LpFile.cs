using System.Globalization;
using System.Text;

namespace JsspMopso.OrTools;

/// <summary>Exports Manne's disjunctive mixed-integer model, which minimises makespan, in the CPLEX LP format.</summary>
/// <remarks>
/// <c>s_J_K</c> is the start of step K of the job with index J. <c>y_A_B</c> is 1 if operation A precedes operation B, by their
/// <see cref="Operation.Index"/>. Names from the shop are not written, as the format forbids most characters.
/// </remarks>
public static class LpFile
{
    /// <summary>Writes the model of a shop, replacing the file atomically. Releases, deadlines, waits, assemblies and started work are included.</summary>
    /// <exception cref="InvalidInputException">The shop has another rule, which the message names, or the path cannot be written.</exception>
    public static void Write(Shop shop, string path)
    {
        RequireClassic(shop);
        OutputFile.Replace(path, stream =>
        {
            using var writer = new StreamWriter(stream, Encoding.ASCII, leaveOpen: true) { NewLine = "\n" };
            foreach (var line in Lines(shop))
                writer.WriteLine(line.ToString(CultureInfo.InvariantCulture));
        });
    }

    private static void RequireClassic(Shop shop)
    {
        string? rule = shop.Operations.FirstOrDefault(operation => operation.Options.Length > 1) is { } flexible ? $"the alternative machines of {flexible}"
            : shop.Machines.FirstOrDefault(machine => machine.HasSetups) is { } withSetups ? $"the setups of machine '{withSetups}'"
            : shop.Machines.FirstOrDefault(machine => machine.Unavailable.Length + machine.Shifts.Length + machine.Holidays.Length > 0) is { } withBreaks ? $"the calendar of machine '{withBreaks}'"
            : shop.Operations.FirstOrDefault(operation => operation.Group is not null && operation.Group == operation.Next?.Group) is { } grouped ? $"the group of {grouped}"
            : shop.Operations.FirstOrDefault(operation => !operation.Options[0].Needs.IsEmpty) is { } crewed ? $"the resources of {crewed}"
            : shop.Operations.FirstOrDefault(operation => (operation.EndedAt ?? operation.Remaining) is not null) is { } reported ? $"the reported progress of {reported}"
            : shop.Machines.FirstOrDefault(machine => !machine.Frozen.IsEmpty) is { } frozen ? $"the frozen work of machine '{frozen}'"
            : shop.Machines.FirstOrDefault(machine => machine.IsUnlimited) is { } unlimited ? $"the unlimited machine '{unlimited}'"
            : shop.Operations.FirstOrDefault(operation => operation.OverlapAfter is not null) is { } overlapped ? $"the overlap after {overlapped}"
            : shop.Machines.FirstOrDefault(machine => machine.Capacity is not null) is { } oven ? $"the capacity of machine '{oven}'"
            : shop.Operations.FirstOrDefault(operation => operation.MaxWait is not null || operation.Blocks) is { } tied
                ? $"the limit on waiting after {tied}"
            : shop.SameOrder ? "one order of jobs for all machines"
            : null;
        if (rule is not null)
            throw new InvalidInputException($"Manne's model cannot state {rule}. Use ExactSolver for this shop.");
    }

    private static IEnumerable<FormattableString> Lines(Shop shop)
    {
        long bigM = shop.Horizon - shop.Jobs.Min(job => job.Release);
        yield return $"\\ Manne's disjunctive model of a job shop";
        yield return $"Minimize";
        yield return $" objective: makespan";
        yield return $"Subject To";
        foreach (var operation in shop.Operations)
        {
            var (later, wait) = operation.Next is { } next ? (Start(next), operation.WaitAfter) : ("makespan", 0);
            yield return $" route_{operation.Index}: {later} - {Start(operation)} >= {Duration(operation) + wait}";
            if (LatestEnd(operation) is { } latest)
                yield return $" latest_{operation.Index}: {Start(operation)} <= {latest - Duration(operation)}";
            foreach (var awaited in operation.After)
                yield return $" wait_{awaited.Index}_{operation.Index}: {Start(operation)} - {Start(awaited)} >= {Duration(awaited) + awaited.WaitAfter}";
        }
        foreach (var (a, b) in Rivals(shop))
        {
            yield return $" before_{a.Index}_{b.Index}: {Start(b)} - {Start(a)} - {bigM} y_{a.Index}_{b.Index} >= {Duration(a) - bigM}";
            yield return $" after_{a.Index}_{b.Index}: {Start(a)} - {Start(b)} + {bigM} y_{a.Index}_{b.Index} >= {Duration(b)}";
        }

        yield return $"Bounds";
        yield return $" makespan free";
        foreach (var operation in shop.Operations)
        {
            long earliest = operation.StartedAt ?? ShopModel.EarliestStart(operation, shop);
            yield return $" {earliest} <= {Start(operation)} <= {operation.StartedAt ?? shop.Horizon - Duration(operation)}";
        }
        yield return $"Binaries";
        foreach (var (a, b) in Rivals(shop))
            yield return $" y_{a.Index}_{b.Index}";
        yield return $"End";
    }

    /// <summary>The pairs that need the same machine and that no route orders.</summary>
    private static IEnumerable<(Operation, Operation)> Rivals(Shop shop) =>
        from machine in shop.Machines
        from a in machine.Options
        from b in machine.Options
        where a.Operation.Job.Index < b.Operation.Job.Index && a.Duration > 0 && b.Duration > 0
        select (a.Operation, b.Operation);

    private static long? LatestEnd(Operation operation) => operation.StartedAt is not null
        ? operation.Job.Deadline
        : new[] { operation.Job.Deadline, operation.NotAfter, operation.Pin?.Start + operation.Options[0].Duration }.Min();

    private static string Start(Operation operation) => $"s_{operation.Job.Index}_{operation.Step}";

    private static long Duration(Operation operation) => operation.Options[0].Duration;
}
