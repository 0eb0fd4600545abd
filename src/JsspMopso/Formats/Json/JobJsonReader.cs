using System.Text.Json;

namespace JsspMopso;

/// <summary>Reads the jobs of shop JSON. Each is read whole and then added, as its name may come last.</summary>
internal sealed class JobJsonReader(JsonCursor json, ShopBuilder shop)
{
    private const string OperationFields = "machine, duration, cost, options, family, pausable, waitAfter, startedAt, endedAt, remaining, after, group and needs";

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
        (string? machine, long? duration, long? cost, long? startedAt) = (null, null, null, null);
        (string? family, string? group, bool pausable, long waitAfter) = (null, null, true, 0);
        (ImmutableArray<(string, int?)> after, ImmutableArray<ImmutableArray<string>> needs) = ([], []);
        (long? endedAt, long? remaining) = (null, null);
        List<OptionDefinition>? options = null;
        foreach (string field in json.Fields())
        {
            switch (field)
            {
                case "machine": machine = json.Name(); break;
                case "duration": duration = json.WholeNumber(); break;
                case "cost": cost = json.WholeNumber(); break;
                case "options": options = json.Items(ReadOption); break;
                case "family": family = json.Name(); break;
                case "pausable": pausable = json.Flag(); break;
                case "waitAfter": waitAfter = json.WholeNumber(); break;
                case "startedAt": startedAt = json.WholeNumber(); break;
                case "endedAt": endedAt = json.WholeNumber(); break;
                case "remaining": remaining = json.WholeNumber(); break;
                case "after": after = [.. json.Items(() => ReadStepName(json, "An entry of 'after'"))]; break;
                case "group": group = json.Name(); break;
                case "needs": needs = ReadNeeds(); break;
                default: throw JsonCursor.Unknown(field, "An operation", OperationFields);
            }
        }

        if (options is not null && (options.Count == 0 || machine is not null || duration is not null))
            throw new InvalidInputException("An operation has either a machine and a duration, or a list of at least one option.");
        if (options is not null && cost is not null)
            throw new InvalidInputException("A cost stands beside a machine and its duration, so in an operation with options it belongs in each option.");
        return new StepDefinition(options is null ? [Option(machine, duration, "An operation") with { Cost = cost ?? 0 }] : [.. options])
        {
            Family = family,
            Pausable = pausable,
            WaitAfter = waitAfter,
            StartedAt = startedAt,
            EndedAt = endedAt,
            Remaining = remaining,
            After = after,
            Group = group,
            Needs = needs,
        };
    }

    private OptionDefinition ReadOption()
    {
        (string? machine, long? duration, long cost, ImmutableArray<ImmutableArray<string>> needs) = (null, null, 0, []);
        foreach (string field in json.Fields())
        {
            switch (field)
            {
                case "machine": machine = json.Name(); break;
                case "duration": duration = json.WholeNumber(); break;
                case "cost": cost = json.WholeNumber(); break;
                case "needs": needs = ReadNeeds(); break;
                default: throw JsonCursor.Unknown(field, "An option", "machine, duration, cost and needs");
            }
        }
        return Option(machine, duration, "An option") with { Cost = cost, Needs = needs };
    }

    public static (string Job, int? Step) ReadStepName(JsonCursor json, string owner)
    {
        (string? job, int? step) = (null, null);
        foreach (string field in json.Fields())
        {
            switch (field)
            {
                case "job": job = json.Name(); break;
                case "step": step = int.CreateSaturating(json.WholeNumber()); break;
                default: throw JsonCursor.Unknown(field, owner, "job and step");
            }
        }
        return (job ?? throw JsonCursor.Missing("job", owner), step);
    }

    private ImmutableArray<ImmutableArray<string>> ReadNeeds() => [.. json.Items(ReadNeed)];

    private ImmutableArray<string> ReadNeed() => json.Token == JsonTokenType.StartArray
        ? [.. json.Items(() => shop.RequireResource(json.Name()))]
        : throw new InvalidInputException("'needs' is a list of lists, from each of which one resource is held, like [[\"Ana\", \"Ben\"], [\"jig\"]].");

    private OptionDefinition Option(string? machine, long? duration, string owner) =>
        new(shop.Declare(machine ?? throw JsonCursor.Missing("machine", owner)).Name, duration ?? throw JsonCursor.Missing("duration", owner));
}
