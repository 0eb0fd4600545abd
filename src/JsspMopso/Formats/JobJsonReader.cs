namespace JsspMopso;

/// <summary>Reads the jobs of shop JSON. Each is read whole and then added, as its name may come last.</summary>
internal sealed class JobJsonReader(JsonCursor json, ShopBuilder shop)
{
    public void ReadAll() => json.Locating(() => json.ForEachItem(ReadJob));

    private void ReadJob()
    {
        int mark = json.Mark;
        string? name = null;
        List<(int Mark, long Number, Action<JobBuilder, long> Apply)> facts = [];
        List<(int Mark, StepDefinition Step)> steps = [];
        foreach (string field in json.Fields())
        {
            switch (field)
            {
                case "name": name = json.Name(); break;
                case "release": facts.Add((json.Mark, json.WholeNumber(), (job, time) => job.Release(time))); break;
                case "due": facts.Add((json.Mark, json.WholeNumber(), (job, time) => job.Due(time))); break;
                case "weight": facts.Add((json.Mark, json.WholeNumber(), (job, weight) => job.Weight(weight))); break;
                case "operations": json.ForEachItem(() => steps.Add((json.Mark, ReadOperation()))); break;
                default: throw JsonCursor.Unknown(field, "A job", "name, release, due, weight and operations");
            }
        }

        json.Locating(() => shop.Job(name ?? throw JsonCursor.Missing("name", "A job"), Describe), mark);

        void Describe(JobBuilder job)
        {
            foreach (var fact in facts)
                json.Locating(() => fact.Apply(job, fact.Number), fact.Mark);
            Located.AtLine(() => json.LineAt(steps[job.Steps.Count].Mark), () => steps.ForEach(each => job.Add(each.Step)));
        }
    }

    private StepDefinition ReadOperation()
    {
        (string? machine, long? duration, string? family, bool pausable, long waitAfter, long? startedAt) = (null, null, null, true, 0, null);
        List<(string Machine, long Duration)>? options = null;
        foreach (string field in json.Fields())
        {
            switch (field)
            {
                case "machine": machine = json.Name(); break;
                case "duration": duration = json.WholeNumber(); break;
                case "options": options = json.Items(ReadOption); break;
                case "family": family = json.Name(); break;
                case "pausable": pausable = json.Flag(); break;
                case "waitAfter": waitAfter = json.WholeNumber(); break;
                case "startedAt": startedAt = json.WholeNumber(); break;
                default: throw JsonCursor.Unknown(field, "An operation", "machine, duration, options, family, pausable, waitAfter and startedAt");
            }
        }

        if (options is not null && (options.Count == 0 || machine is not null || duration is not null))
            throw new InvalidInputException("An operation has either a machine and a duration, or a list of at least one option.");
        return new StepDefinition(options is null ? [Option(machine, duration, "An operation")] : [.. options])
        {
            Family = family,
            Pausable = pausable,
            WaitAfter = waitAfter,
            StartedAt = startedAt,
        };
    }

    private (string Machine, long Duration) ReadOption()
    {
        (string? machine, long? duration) = (null, null);
        foreach (string field in json.Fields())
        {
            switch (field)
            {
                case "machine": machine = json.Name(); break;
                case "duration": duration = json.WholeNumber(); break;
                default: throw JsonCursor.Unknown(field, "An option", "machine and duration");
            }
        }
        return Option(machine, duration, "An option");
    }

    private (string Machine, long Duration) Option(string? machine, long? duration, string owner) =>
        (shop.Declare(machine ?? throw JsonCursor.Missing("machine", owner)).Name, duration ?? throw JsonCursor.Missing("duration", owner));
}
