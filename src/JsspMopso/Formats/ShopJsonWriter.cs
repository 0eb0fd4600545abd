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
        json.WriteObjects("machines", shop.Machines, machine => WriteMachine(output, machine));
        json.WriteObjects("jobs", shop.Jobs, job => WriteJob(output, job));
    });

    private static void WriteMachine(JsonOutput output, Machine machine)
    {
        output.Writer.WriteString("name", machine.Name);
        if (!machine.Unavailable.IsEmpty)
            output.Row("unavailable", machine.Unavailable, WritePeriod);
        if (!machine.Shifts.IsEmpty)
            output.Records("shifts", machine.Shifts.GroupBy(shift => (shift.From, shift.To), shift => shift.Day), WriteShift);
        if (!machine.Holidays.IsEmpty)
            output.Row("holidays", machine.Holidays, (json, day) => json.WriteStringValue(JsonTimes.Format(day)));
        if (!machine.Setups.IsEmpty)
            output.Records("setups", machine.Setups, WriteSetup);
    }

    private static void WritePeriod(Utf8JsonWriter json, Period period)
    {
        json.WriteStartArray();
        json.WriteNumberValue(period.Start);
        json.WriteNumberValue(period.End);
        json.WriteEndArray();
    }

    private static void WriteShift(Utf8JsonWriter json, IGrouping<(TimeOnly From, TimeOnly To), DayOfWeek> days)
    {
        json.WriteStartArray("days");
        foreach (var day in days)
            json.WriteStringValue(JsonTimes.Format(day));
        json.WriteEndArray();
        json.WriteString("from", JsonTimes.Format(days.Key.From));
        json.WriteString("to", JsonTimes.Format(days.Key.To));
    }

    private static void WriteSetup(Utf8JsonWriter json, Setup setup)
    {
        json.WriteString("from", setup.From);
        json.WriteString("to", setup.To);
        json.WriteNumber("duration", setup.Duration);
    }

    private static void WriteJob(JsonOutput output, Job job)
    {
        output.Writer.WriteString("name", job.Name);
        if (job.Release != 0)
            output.Writer.WriteNumber("release", job.Release);
        if (job.Due is { } due)
            output.Writer.WriteNumber("due", due);
        if (job.Weight != 1)
            output.Writer.WriteNumber("weight", job.Weight);
        output.Records("operations", job.Operations.Select(operation => operation.Definition), WriteStep);
    }

    private static void WriteStep(Utf8JsonWriter json, StepDefinition step)
    {
        if (step.Options is [var only])
            WriteOption(json, only);
        else
            WriteOptions(json, step);
        if (step.Family is not null)
            json.WriteString("family", step.Family);
        if (!step.Pausable)
            json.WriteBoolean("pausable", false);
        if (step.WaitAfter != 0)
            json.WriteNumber("waitAfter", step.WaitAfter);
        if (step.StartedAt is { } start)
            json.WriteNumber("startedAt", start);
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

    private static void WriteOption(Utf8JsonWriter json, (string Machine, long Duration) option)
    {
        json.WriteString("machine", option.Machine);
        json.WriteNumber("duration", option.Duration);
    }
}
