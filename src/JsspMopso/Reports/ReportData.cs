using System.Text.Json;

namespace JsspMopso;

/// <summary>What the report's script draws from. The writer escapes angle brackets, so no name can end the script element.</summary>
internal static class ReportData
{
    public static void Write(SolveResult result, Stream stream)
    {
        var shop = result.Shop;
        var timeline = new Timeline([.. result.Front.Select(solution => solution.Schedule)]);
        using var json = new Utf8JsonWriter(stream);
        json.WriteStartObject();
        json.WriteString("name", shop.Name);
        json.WriteBoolean("proven", result.Proven);
        json.WriteNumber("now", shop.Now);
        WriteTime(json, timeline);
        if (result.Choice is { } choice)
        {
            json.WriteNumber("chosen", result.Front.IndexOf(choice.Solution));
            json.WriteBoolean("meetsLimits", choice.MeetsLimits);
        }

        json.WriteObjects("objectives", result.Objectives.Zip(result.LowerBounds), objective =>
        {
            json.WriteString("name", objective.First.Name);
            json.WriteBoolean("isTime", objective.First.IsTime);
            if (objective.Second is { } bound)
                json.WriteNumber("bound", bound);
        });
        json.WriteObjects("machines", shop.Machines, machine => WriteRow(json, machine.Name, timeline.Downtime(machine.Hours)));
        json.WriteObjects("resources", shop.Resources, resource => WriteRow(json, resource.Name, timeline.Downtime(resource.Hours)));
        WriteNumbers(json, "waits", shop.Operations.SelectMany(later => later.After.SelectMany(earlier => new long[] { earlier.Index, later.Index })));
        json.WriteObjects("jobs", shop.Jobs, job => WriteJob(json, job));
        json.WriteObjects("solutions", result.Front, solution => WriteSolution(json, solution));
        json.WriteEndObject();
    }

    private static void WriteTime(Utf8JsonWriter json, Timeline timeline)
    {
        WriteNumbers(json, "span", [timeline.Span.Start, timeline.Span.End]);
        json.WriteString("unitName", timeline.Unit.Name);
        json.WriteNumber("unitTicks", timeline.Unit.Ticks);
        if (timeline.Clock is not { } clock)
            return;
        json.WriteNumber("startMs", (clock.Start - DateTime.UnixEpoch).TotalMilliseconds);
        json.WriteNumber("tickMs", clock.Tick.TotalMilliseconds);
    }

    private static void WriteRow(Utf8JsonWriter json, string name, IEnumerable<Period> downtime)
    {
        json.WriteString("name", name);
        WriteNumbers(json, "downtime", downtime.SelectMany(period => new[] { period.Start, period.End }));
    }

    private static void WriteJob(Utf8JsonWriter json, Job job)
    {
        json.WriteString("name", job.Name);
        json.WriteNumber("steps", job.Operations.Length);
        WriteNumbers(json, "started", job.Operations.Where(operation => operation.StartedAt is not null).Select(operation => (long)operation.Step));
        json.WriteNumber("weight", job.Weight);
        if (job.Due is { } due)
            json.WriteNumber("due", due);
    }

    private static void WriteSolution(Utf8JsonWriter json, Solution solution)
    {
        var schedule = solution.Schedule;
        WriteNumbers(json, "values", solution.Values);
        WriteNumbers(json, "machine", schedule.Operations.Select(scheduled => (long)scheduled.Machine.Index));
        WriteNumbers(json, "start", schedule.Operations.Select(scheduled => scheduled.Start));
        WriteNumbers(json, "length", schedule.Operations.Select(scheduled => scheduled.End - scheduled.Start));
        WriteNumbers(json, "critical", schedule.CriticalPath().Select(scheduled => (long)scheduled.Operation.Index));
        WriteNumbers(json, "setups", Timeline.Setups(schedule).SelectMany(setup => new[] { setup.Before.Operation.Index, setup.Time.Start, setup.Time.End }));
        WriteNumbers(json, "held", schedule.Shop.Operations.SelectMany(step => schedule.ResourcesOf(step).SelectMany(held => new long[] { step.Index, held.Index })));
        json.Flush();
    }

    private static void WriteNumbers(Utf8JsonWriter json, string name, IEnumerable<long> numbers)
    {
        json.WriteStartArray(name);
        foreach (long number in numbers)
            json.WriteNumberValue(number);
        json.WriteEndArray();
    }
}
