using System.Text.Json;

namespace JsspMopso;

/// <summary>Writes shop JSON, leaving out what is at its default.</summary>
internal static class ShopJsonWriter
{
    public static void Write(Shop shop, Stream stream) => JsonOutput.Write(stream, output =>
    {
        var json = output.Writer;
        json.WriteNumber("formatVersion", ShopJsonReader.FormatVersion);
        json.WriteString("name", shop.Name);
        json.WriteTimeScale(shop);
        if (shop.Now != 0)
            json.WriteNumber("now", shop.Now);
        if (shop.SameOrder)
            json.WriteBoolean("sameOrder", true);
        json.WriteObjects("machines", shop.Machines, machine => WriteMachine(output, machine));
        if (!shop.Resources.IsEmpty)
            json.WriteObjects("resources", shop.Resources, resource => WriteResource(output, resource));
        json.WriteObjects("jobs", shop.Jobs, job => WriteJob(output, job, shop));
        if (!shop.PreviousPlan.IsEmpty)
            output.Records("previousPlan", shop.PreviousPlan, PlacementJson.Write);
        if (shop.KeepsIdleTime)
            json.WriteBoolean("keepsIdleTime", true);
    });

    private static void WriteMachine(JsonOutput output, Machine machine)
    {
        WriteMachineOrResource(output, machine.Name, machine.Hours);
        if (machine.IsUnlimited)
            output.Writer.WriteBoolean("unlimited", true);
        output.Writer.WriteIfAny("capacity", machine.Capacity);
        if (!machine.Setters.IsEmpty)
            output.Row("setters", machine.Setters, (json, setter) => json.WriteStringValue(setter.Name));
        if (!machine.SetupRows.IsEmpty)
            output.Records("setups", machine.SetupRows, WriteSetup);
        if (machine.SetUpFor is { } family)
            output.Writer.WriteString("setUpFor", family);
        if (!machine.Frozen.IsEmpty)
            output.Records("frozen", machine.Frozen, (json, operation) => WriteAwaited(json, operation.Job.Name, operation.Step));
    }

    private static void WriteResource(JsonOutput output, Resource resource)
    {
        WriteMachineOrResource(output, resource.Name, resource.Hours);
        output.Writer.WriteIfAny("pool", resource.Pool);
    }

    private static void WriteMachineOrResource(JsonOutput output, string name, Hours hours)
    {
        output.Writer.WriteString("name", name);
        if (!hours.Unavailable.IsEmpty)
            output.Row("unavailable", hours.Unavailable, WritePeriod);
        if (!hours.Shifts.IsEmpty)
            output.Records("shifts", hours.Shifts.GroupBy(shift => (shift.From, shift.To, shift.Name), shift => shift.Day), WriteShift);
        if (!hours.Holidays.IsEmpty)
            output.Row("holidays", hours.Holidays, (json, day) => json.WriteStringValue(JsonTimes.Format(day)));
        if (!hours.Available.IsEmpty)
            output.Row("available", hours.Available, WritePeriod);
    }

    private static void WritePeriod(Utf8JsonWriter json, Period period)
    {
        json.WriteStartArray();
        json.WriteNumberValue(period.Start);
        json.WriteNumberValue(period.End);
        json.WriteEndArray();
    }

    private static void WriteShift(Utf8JsonWriter json, IGrouping<(TimeOnly From, TimeOnly To, string? Name), DayOfWeek> days)
    {
        json.WriteIfAny("name", days.Key.Name);
        json.WriteStartArray("days");
        foreach (var day in days)
            json.WriteStringValue(JsonTimes.Format(day));
        json.WriteEndArray();
        json.WriteString("from", JsonTimes.Format(days.Key.From));
        json.WriteString("to", JsonTimes.Format(days.Key.To));
    }

    private static void WriteSetup(Utf8JsonWriter json, SetupRow setup)
    {
        json.WriteIfAny("from", setup.From);
        json.WriteIfAny("to", setup.To);
        if (setup.IsForbidden)
            json.WriteBoolean("forbidden", true);
        else
            json.WriteNumber("duration", setup.Duration);
    }

    private static void WriteJob(JsonOutput output, Job job, Shop shop)
    {
        output.Writer.WriteString("name", job.Name);
        if (job.Release != 0)
            output.Writer.WriteNumber("release", job.Release);
        if (job.Due is { } due)
            output.Writer.WriteNumber("due", due);
        output.Writer.WriteIfAny("deadline", job.Deadline);
        WriteWeights(output.Writer, job.Weight, job.EarlyWeight);
        if (job.Quantity is { } pieces)
            output.Writer.WriteNumber("quantity", pieces);
        output.Writer.WriteIfAny("remakeOf", job.RemakeOf);
        output.Writer.WriteTags(job.Tags);
        output.Records("operations", job.Operations, (json, operation) => WriteStep(json, WithPlaces(operation.Definition, shop), shop));
    }

    private static void WriteWeights(Utf8JsonWriter json, long weight, long earlyWeight)
    {
        json.WriteIfAny("weight", weight == 1 ? null : weight);
        json.WriteIfAny("earlyWeight", earlyWeight == 1 ? null : earlyWeight);
    }

    /// <summary>A file names each place of a pool, so that any reader can follow it.</summary>
    private static StepDefinition WithPlaces(StepDefinition step, Shop shop)
    {
        IEnumerable<string> Places(string name) =>
            shop.FindResource(name) is null ? shop.Resources.Where(each => each.Pool == name).Select(each => each.Name) : [name];
        ImmutableArray<ImmutableArray<string>> Spelt(ImmutableArray<ImmutableArray<string>> needs) =>
            [.. needs.Select(need => need.SelectMany(Places).ToImmutableArray())];
        return shop.Resources.IsEmpty ? step
            : step with { Needs = Spelt(step.Needs), Options = [.. step.Options.Select(way => way with { Needs = Spelt(way.Needs) })] };
    }

    private static void WriteStep(Utf8JsonWriter json, StepDefinition step, Shop shop)
    {
        json.WriteIfAny("id", step.Id);
        if (step.Options is [{ Needs.IsEmpty: true } only])
            WriteOption(json, only);
        else
            WriteOptions(json, step);
        if (step.Family is not null)
            json.WriteString("family", step.Family);
        if (!step.Pausable)
            json.WriteBoolean("pausable", false);
        if (step.WaitAfter != 0)
            json.WriteNumber("waitAfter", step.WaitAfter);
        json.WriteIfAny("maxWait", step.MaxWait);
        if (step.Blocks)
            json.WriteBoolean("blocks", true);
        json.WriteIfAny("size", step.Size == 1 ? null : step.Size);
        json.WriteIfAny("due", step.Due?.Time);
        WriteWeights(json, step.Due?.Weight ?? 1, step.Due?.EarlyWeight ?? 1);
        json.WriteIfAny("overlapAfter", step.OverlapAfter);
        json.WriteIfAny("notBefore", step.NotBefore);
        json.WriteIfAny("notAfter", step.NotAfter);
        PinJson.Write(json, step.Pin);
        if (step.StartedAt is { } start)
            json.WriteNumber("startedAt", start);
        if (step.EndedAt is { } end)
            json.WriteNumber("endedAt", end);
        if (step.Remaining is { } remaining)
            json.WriteNumber("remaining", remaining);
        json.WriteIfAny("frozenUntil", step.FrozenUntil);
        if (step.Evidence is { } evidence && !shop.PreviousPlan.IsEmpty)
            WriteEvidence(json, evidence);
        if (step.Group is not null)
            json.WriteString("group", step.Group);
        if (!step.After.IsEmpty)
            json.WriteObjects("after", step.After, awaited => WriteAwaited(json, awaited.Job, PlaceOf(awaited, shop)));
        WriteNeeds(json, step.Needs);
        json.WriteTags(step.Tags);
    }

    private static void WriteEvidence(Utf8JsonWriter json, Evidence evidence)
    {
        if (evidence.IsAssumed)
            json.WriteBoolean("assumed", true);
        ProgressJson.Write(json, evidence.Report);
    }

    private static int? PlaceOf(Awaited awaited, Shop shop) => awaited.Id is { } id ? shop.FindJob(awaited.Job)!.FindStep(id)!.Step : awaited.Step;

    private static void WriteAwaited(Utf8JsonWriter json, string job, int? step)
    {
        json.WriteString("job", job);
        json.WriteIfAny("step", step);
    }

    private static void WriteNeeds(Utf8JsonWriter json, ImmutableArray<ImmutableArray<string>> needs)
    {
        if (needs.IsEmpty)
            return;
        json.WriteStartArray("needs");
        foreach (var need in needs)
            json.WriteTexts(need);
        json.WriteEndArray();
    }

    private static void WriteOptions(Utf8JsonWriter json, StepDefinition step)
    {
        json.WriteStartArray("options");
        foreach (var option in step.Options)
        {
            json.WriteStartObject();
            WriteOption(json, option);
            json.WriteEndObject();
        }
        json.WriteEndArray();
    }

    private static void WriteOption(Utf8JsonWriter json, OptionDefinition option)
    {
        json.WriteString("machine", option.Machine);
        json.WriteNumber("duration", option.Duration);
        json.WriteIfAny("setup", option.Setup == 0 ? null : option.Setup);
        if (option.Cost != 0)
            json.WriteNumber("cost", option.Cost);
        json.WriteIfAny("lastBatch", option.Times.LastBatch == 0 ? null : option.Times.LastBatch);
        json.WriteIfAny("fixed", option.Times.Fixed);
        if (option.Times.Batch is { } pieces)
            json.WriteNumber("batch", pieces);
        WriteNeeds(json, option.Needs);
    }
}
