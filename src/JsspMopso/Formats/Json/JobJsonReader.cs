using System.Text.Json;

namespace JsspMopso;

/// <summary>Reads the jobs of shop JSON. Each is read whole and then added, as its name may come last.</summary>
internal sealed class JobJsonReader(JsonCursor json, ShopBuilder shop)
{
    private const string OptionFields = "machine, duration, setup, cost, lastBatch, fixed, batch";
    private const string OperationFields =
        $"id, {OptionFields}, options, family, size, pausable, waitAfter, maxWait, blocks, overlapAfter, notBefore, notAfter, "
        + "due, weight, earlyWeight, startedAt, endedAt, remaining, frozenUntil, assumed, report, after, group, needs, pin and tags";

    public void ReadAll() => json.Locating(() => json.ForEachItem(ReadJob));

    private void ReadJob()
    {
        int mark = json.Mark;
        (string? name, string? remakeOf) = (null, null);
        List<(int Mark, Action<JobBuilder> Apply)> facts = [];
        List<(int Mark, StepDefinition Step)> steps = [];
        foreach (string field in json.Fields())
        {
            switch (field)
            {
                case "name": name = json.Name(); break;
                case "release" when json.WholeNumber() is var time: facts.Add((json.Mark, job => job.Release(time))); break;
                case "due" when json.WholeNumber() is var time: facts.Add((json.Mark, job => job.Due(time))); break;
                case "deadline" when json.WholeNumber() is var time: facts.Add((json.Mark, job => job.Deadline(time))); break;
                case "weight" when json.WholeNumber() is var weight: facts.Add((json.Mark, job => job.Weight(weight))); break;
                case "earlyWeight" when json.WholeNumber() is var weight: facts.Add((json.Mark, job => job.EarlyWeight(weight))); break;
                case "quantity" when json.Decimal() is var pieces: facts.Add((json.Mark, job => job.Quantity(pieces))); break;
                case "tags" when ReadTags() is var tags: facts.Add((json.Mark, job => job.Tags = tags)); break;
                case "remakeOf": remakeOf = json.Name(); break;
                case "operations": json.ForEachItem(() => steps.Add((json.Mark, ReadOperation()))); break;
                default:
                    throw JsonCursor.Unknown(field, "A job",
                    "name, release, due, deadline, weight, earlyWeight, quantity, tags, remakeOf and operations");
            }
        }

        json.Locating(() => shop.Job(name ?? throw JsonCursor.Missing("name", "A job"), Describe), mark);

        void Describe(JobBuilder job)
        {
            job.RemakeOf = remakeOf;
            foreach (var fact in facts)
                json.Locating(() => fact.Apply(job), fact.Mark);
            Located.AtLine(() => json.LineAt(steps[job.Steps.Count - 1].Mark), () => steps.ForEach(each => job.Add(each.Step)));
        }
    }

    private StepDefinition ReadOperation()
    {
        var own = default(StatedOption);
        (long? notBefore, long? startedAt, long? frozenUntil) = (null, null, null);
        (string? family, string? group, bool pausable, long waitAfter) = (null, null, true, 0);
        (ImmutableArray<Awaited> after, ImmutableArray<ImmutableArray<string>> needs) = ([], []);
        (string? id, long? endedAt, long? remaining, bool isAssumed, ProgressReport? report) = (null, null, null, false, null);
        (long? notAfter, long? overlapAfter, List<OptionDefinition>? options) = (null, null, null);
        (long? maxWait, bool blocks, long size, long? due, long earlyWeight, long weight) = (null, false, 1, null, 1, 1);
        (var tags, Pin? pin) = (TagList.None, null);
        foreach (string field in json.Fields())
        {
            switch (field)
            {
                case var _ when TryRead(field, ref own): break;
                case "maxWait": maxWait = json.WholeNumber(); break;
                case "blocks": blocks = json.Flag(); break;
                case "size": size = json.WholeNumber(); break;
                case "due": due = json.WholeNumber(); break;
                case "earlyWeight": earlyWeight = json.WholeNumber(); break;
                case "weight": weight = json.WholeNumber(); break;
                case "id": id = json.Name(); break;
                case "options": options = json.Items(ReadOption); break;
                case "family": family = json.Name(); break;
                case "pausable": pausable = json.Flag(); break;
                case "waitAfter": waitAfter = json.WholeNumber(); break;
                case "notBefore": notBefore = json.WholeNumber(); break;
                case "notAfter": notAfter = json.WholeNumber(); break;
                case "overlapAfter": overlapAfter = json.WholeNumber(); break;
                case "startedAt": startedAt = json.WholeNumber(); break;
                case "endedAt": endedAt = json.WholeNumber(); break;
                case "remaining": remaining = json.WholeNumber(); break;
                case "frozenUntil": frozenUntil = json.WholeNumber(); break;
                case "assumed": isAssumed = json.Flag(); break;
                case "report": report = ProgressJson.ReadReport(json); break;
                case "after": after = [.. json.Items(() => ReadStepName(json, "An entry of 'after'"))]; break;
                case "tags": tags = ReadTags(); break;
                case "pin": pin = PinJson.Read(json); break;
                case "group": group = json.Name(); break;
                case "needs": needs = ReadNeeds(); break;
                default: throw JsonCursor.Unknown(field, "An operation", OperationFields);
            }
        }

        if (options is not null && (options.Count == 0 || own.Machine is not null || own.Duration is not null))
            throw new InvalidInputException("An operation has either a machine and a duration, or a list of at least one option.");
        if (options is not null && own.LastField is { } misplaced)
            throw new InvalidInputException($"A {misplaced} stands beside a machine and its duration, so in an operation with options it belongs in each option.");
        if (due is null && (earlyWeight, weight) != (1, 1))
            throw new InvalidInputException("An operation's weight or earlyWeight needs its own 'due'. A job's belongs beside the job's name.");
        return new StepDefinition(options is null ? [Option(own, "An operation")] : [.. options])
        {
            Id = id,
            Family = family,
            Pausable = pausable,
            WaitAfter = waitAfter,
            NotBefore = notBefore,
            NotAfter = notAfter,
            OverlapAfter = overlapAfter,
            MaxWait = maxWait,
            Blocks = blocks,
            Size = size,
            Due = due is { } time ? new StepDue(time, earlyWeight, weight) : null,
            StartedAt = startedAt,
            EndedAt = endedAt,
            Remaining = remaining,
            FrozenUntil = frozenUntil,
            Evidence = isAssumed || report is not null ? new Evidence(report, isAssumed) : null,
            After = after,
            Group = group,
            Tags = tags,
            Pin = pin,
            Needs = needs,
        };
    }

    private OptionDefinition ReadOption()
    {
        var option = default(StatedOption);
        ImmutableArray<ImmutableArray<string>> needs = [];
        foreach (string field in json.Fields())
        {
            if (field == "needs")
                needs = ReadNeeds();
            else if (!TryRead(field, ref option))
                throw JsonCursor.Unknown(field, "An option", $"{OptionFields} and needs");
        }
        return Option(option, "An option") with { Needs = needs };
    }

    /// <summary>Reads a field if it is one that stands beside a duration.</summary>
    private bool TryRead(string field, ref StatedOption option)
    {
        switch (field)
        {
            case "machine": option.Machine = json.Name(); break;
            case "duration": option.Duration = json.WholeNumber(); break;
            case "cost": option.Cost = json.WholeNumber(); break;
            case "setup": option.Setup = json.WholeNumber(); break;
            case "lastBatch": option.Times = option.Times with { LastBatch = json.WholeNumber() }; break;
            case "fixed": option.Times = option.Times with { Fixed = json.WholeNumber() }; break;
            case "batch": option.Times = option.Times with { Batch = json.Decimal() }; break;
            default: return false;
        }
        option.LastField = field;
        return true;
    }

    public static Awaited ReadStepName(JsonCursor json, string owner, bool takesId = true)
    {
        (string? job, int? step, string? id) = (null, null, null);
        foreach (string field in json.Fields())
        {
            switch (field)
            {
                case "job": job = json.Name(); break;
                case "step": step = int.CreateSaturating(json.WholeNumber()); break;
                case "id" when takesId: id = json.Name(); break;
                default: throw JsonCursor.Unknown(field, owner, takesId ? "job, and step or id" : "job and step");
            }
        }
        return step is not null && id is not null
            ? throw new InvalidInputException($"{owner} names its step either by 'step' or by 'id', not by both.")
            : new Awaited(job ?? throw JsonCursor.Missing("job", owner), step, id);
    }

    private TagList ReadTags() => json.Fields().Aggregate(TagList.None, (tags, name) => tags.With(name, json.Name()));

    private ImmutableArray<ImmutableArray<string>> ReadNeeds() => [.. json.Items(ReadNeed)];

    private ImmutableArray<string> ReadNeed() => json.Token == JsonTokenType.StartArray
        ? [.. json.Items(() => shop.RequireResource(json.Name()))]
        : throw new InvalidInputException("'needs' is a list of lists, from each of which one resource is held, like [[\"Ana\", \"Ben\"], [\"jig\"]].");

    private OptionDefinition Option(in StatedOption option, string owner)
    {
        string machine = shop.Declare(option.Machine ?? throw JsonCursor.Missing("machine", owner)).Name;
        long duration = option.Duration ?? throw JsonCursor.Missing("duration", owner);
        return new(machine, duration) { Cost = option.Cost, Setup = option.Setup, Times = option.Times };
    }

    private record struct StatedOption(string? Machine, long? Duration, long Cost, long Setup, string? LastField)
    {
        public PieceTimes Times { readonly get => field ?? PieceTimes.None; set; }
    }
}
