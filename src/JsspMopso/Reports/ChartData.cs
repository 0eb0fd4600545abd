using System.Text.Json;

namespace JsspMopso;

/// <summary>What the chart's script draws from. The writer escapes angle brackets, so no name can end a script element.</summary>
internal static class ChartData
{
    /// <summary>One plan, and the rows to which each of its steps can be dragged.</summary>
    public static void WriteForEditing(Solution plan, Stream stream)
    {
        var shop = plan.Schedule.Shop;
        using var json = new Utf8JsonWriter(stream);
        json.WriteStartObject();
        WriteShop(json, [plan.Schedule]);
        json.WriteObjects("solutions", [plan], solution => WriteSolution(json, solution, new ScheduleAnalysis(solution.Schedule)));
        json.WriteStartArray("choices");
        foreach (var work in plan.Schedule.Operations)
        {
            var crew = work.Option.Needs.SelectMany(need => need).Select(resource => (long)shop.Machines.Length + resource.Index);
            json.WriteNumbers(name: null, work.Operation.Options.Select(option => (long)option.MachineIndex).Concat(crew).Distinct());
        }
        json.WriteEndArray();
        json.WriteEndObject();
    }

    /// <summary>What some schedules of a shop have in common.</summary>
    public static void WriteShop(Utf8JsonWriter json, IReadOnlyList<Schedule> schedules)
    {
        var (shop, timeline) = (schedules[0].Shop, new Timeline(schedules));
        json.WriteNumber("now", shop.Now);
        WriteTime(json, timeline);
        json.WriteObjects("machines", shop.Machines, machine =>
        {
            WriteRow(json, machine.Name, machine.Hours, timeline);
            json.WriteBoolean("isUnlimited", machine.IsUnlimited);
            json.WriteIfAny("capacity", machine.Capacity);
        });
        json.WriteObjects("resources", shop.Resources, resource => WriteRow(json, resource.Name, resource.Hours, timeline));
        json.WriteNumbers("waits", shop.Operations.SelectMany(later =>
            later.After.SelectMany(earlier => new long[] { earlier.Index, later.Index })));
        json.WriteObjects("jobs", shop.Jobs, job => WriteJob(json, job));
        WriteStepRules(json, shop);
        WriteProgress(json, schedules[0]);
        WriteOldPlan(json, shop);
    }

    public static void WriteSolution(Utf8JsonWriter json, Solution solution, ScheduleAnalysis analysis)
    {
        var (schedule, shop) = (solution.Schedule, solution.Schedule.Shop);
        json.WriteNumbers("machine", schedule.Operations.Select(scheduled => (long)scheduled.Machine.Index));
        json.WriteNumbers("start", schedule.Operations.Select(scheduled => scheduled.Start));
        json.WriteNumbers("length", schedule.Operations.Select(scheduled => scheduled.End - scheduled.Start));
        json.WriteNumbers("cause", schedule.Operations.Select(scheduled => (long)(analysis.Cause(scheduled)?.Operation.Index ?? -1)));
        json.WriteObjects("breaches", solution.Breaches, breach =>
        {
            json.WriteString("message", breach.Message);
            json.WriteIfAny("id", breach.Operation?.Index);
        });
        json.WriteNumbers("setups", Timeline.Setups(schedule).SelectMany(setup =>
            new[] { setup.Before.Operation.Index, setup.Time.Start, setup.Time.End, setup.Setter?.Index ?? -1 }));
        json.WriteNumbers("held", shop.Operations.SelectMany(step =>
            schedule.ResourcesOf(step).SelectMany(held => new long[] { step.Index, held.Index })));
        if (!shop.PreviousPlan.IsEmpty)
            WriteChanges(json, new ScheduleChanges(shop.PreviousPlan, schedule));
    }

    private static void WriteTime(Utf8JsonWriter json, Timeline timeline)
    {
        json.WriteNumbers("span", [timeline.Span.Start, timeline.Span.End]);
        json.WriteString("unitName", timeline.Unit.Name);
        json.WriteNumber("unitTicks", timeline.Unit.Ticks);
        if (timeline.Clock is not { } clock)
            return;
        json.WriteNumber("startMs", (clock.Start - DateTime.UnixEpoch).TotalMilliseconds);
        json.WriteNumber("tickMs", clock.Tick.TotalMilliseconds);
        json.WriteObjects("seasons", clock.Wall?.Seasons ?? [], season =>
        {
            json.WriteNumber("from", season.From / clock.Tick);
            json.WriteNumber("to", season.To / clock.Tick);
            json.WriteNumber("lead", season.Lead / clock.Tick);
        });
    }

    private static void WriteRow(Utf8JsonWriter json, string name, Hours hours, Timeline timeline)
    {
        json.WriteString("name", name);
        json.WriteNumbers("stops", timeline.Stops(hours).SelectMany(period => new[] { period.Start, period.End }));
        json.WriteNumbers("downtime", hours.Downtime(timeline.Span).SelectMany(period => new[] { period.Start, period.End }));
    }

    private static void WriteJob(Utf8JsonWriter json, Job job)
    {
        json.WriteString("name", job.Name);
        json.WriteNumber("steps", job.Operations.Length);
        json.WriteNumbers("started", job.Operations.Where(operation => operation.StartedAt is not null)
            .Select(operation => (long)operation.Step));
        json.WriteNumber("weight", job.Weight);
        if (job.Due is { } due)
            json.WriteNumber("due", due);
        json.WriteIfAny("deadline", job.Deadline);
        json.WriteTags(job.Tags);
        if (job.Quantity is { } pieces)
            json.WriteNumber("quantity", pieces);
        if (job.Operations.All(step => step.Id is null))
            return;
        json.WritePropertyName("ids");
        json.WriteTexts([.. job.Operations.Select(step => step.Id ?? "")]);
    }

    private static void WriteStepRules(Utf8JsonWriter json, Shop shop) =>
        json.WriteObjects("rules", shop.Operations.Where(HasOwnRules), step =>
        {
            json.WriteNumber("id", step.Index);
            json.WriteIfAny("notBefore", step.NotBefore);
            json.WriteIfAny("notAfter", step.NotAfter);
            json.WriteIfAny("overlapAfter", step.OverlapAfter);
            json.WriteIfAny("maxWait", step.MaxWait);
            json.WriteIfAny("size", step.Size == 1 ? null : step.Size);
            json.WriteIfAny("pin", step.Pin is null ? null : step.Pin.Start is null ? "machine" : "time");
            json.WriteTags(step.Tags);
            if (step.Blocks)
                json.WriteBoolean("blocks", true);
        });

    private static bool HasOwnRules(Operation step) =>
        (step.NotBefore ?? step.NotAfter ?? step.OverlapAfter ?? step.MaxWait) is not null || step.Size != 1 || step.Blocks
            || step.Tags.Count > 0 || step.Pin is not null;

    /// <summary>What was reported and assumed, which is the same in every schedule of a front.</summary>
    private static void WriteProgress(Utf8JsonWriter json, Schedule schedule)
    {
        var known = schedule.ToPlacements().Index().Where(each => each.Item.Report is not null || each.Item.Assumed is not null);
        json.WriteObjects("progress", known, each =>
        {
            json.WriteNumber("id", each.Index);
            json.WriteIfAny("assumed", each.Item.Assumed is { } state ? KebabCase.Of(state) : null);
            ProgressJson.Write(json, each.Item.Report);
        });
    }

    /// <summary>Fours of a step, the place of its old machine in a list of names, and its old start and end.</summary>
    private static void WriteOldPlan(Utf8JsonWriter json, Shop shop)
    {
        var old = new PreviousOrders(shop, PlanMatcher.Match(shop, shop.PreviousPlan)).Placements;
        ImmutableArray<string> machines = [.. shop.PreviousPlan.Select(work => work.Machine).Distinct()];
        var places = machines.Index().ToDictionary(each => each.Item, each => each.Index);
        json.WritePropertyName("oldMachines");
        json.WriteTexts(machines);
        json.WriteNumbers("oldPlan", old.SelectMany((work, step) =>
            work is { } was ? new[] { step, places[was.Machine], was.Start, was.End } : []));
    }

    private static void WriteChanges(Utf8JsonWriter json, ScheduleChanges changes)
    {
        json.WriteNumbers("moved", changes.Moved.Select(moved => (long)moved.After.Operation.Index));
        json.WriteNumbers("slipped", changes.Slipped.Select(slipped => (long)slipped.After.Operation.Index));
        json.WriteNumbers("added", changes.Added.Select(added => (long)added.Operation.Index));
        json.WriteNumbers("becameLate", changes.BecameLate.Select(job => (long)job.Index));
        json.WriteNumbers("becameOnTime", changes.BecameOnTime.Select(job => (long)job.Index));
        json.WritePropertyName("cancelled");
        json.WriteTexts(changes.Cancelled);
    }
}
