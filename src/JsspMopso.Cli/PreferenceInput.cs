using System.CommandLine;
using System.Globalization;

namespace JsspMopso.Cli;

/// <summary>The options that say which solution of the front is wanted.</summary>
internal sealed class PreferenceInput
{
    private readonly Option<string> _weights = new("--weights")
    {
        HelpName = "W,W",
        Description = "Chooses the least weighted sum Z: one weight for each objective, as 69,31 or makespan=69,max-lateness=31.",
    };

    private readonly Option<string[]> _limits = new("--limit")
    {
        HelpName = "NAME=VALUE",
        Description = "Chooses among the schedules with at most this value, as max-lateness=0. May be repeated.",
    };

    private readonly Option<ChoiceRule> _rule = Flag.Choice<ChoiceRule>("--choose", "How to rank the front. Normalized scales each objective to the front's span before weighting.");

    public PreferenceInput(Command command)
    {
        command.Add(_weights);
        command.Add(_limits);
        command.Add(_rule);
    }

    private enum ChoiceRule
    {
        Auto,
        Normalized,
        Priority,
        Knee,
        Punctual,
    }

    /// <summary>The preference, or null if none was stated. Weights and limits are given in the shop's unit, not in ticks.</summary>
    public Preference? Read(ParseResult parsed, Shop shop, IReadOnlyList<IObjective> objectives)
    {
        var preference = (parsed.GetValue(_rule), parsed.GetValue(_weights)) switch
        {
            (ChoiceRule.Auto, null) => null,
            (ChoiceRule.Auto, { } weights) => Preference.ByWeights(Weights(weights, objectives, shop)
                .Select(term => (term.Objective, term.Weight / Objective.UnitOf(term.Objective, shop).Ticks))),
            (ChoiceRule.Normalized, { } weights) => Preference.ByNormalizedWeights(Weights(weights, objectives, shop)),
            (ChoiceRule.Priority, null) => Preference.ByPriority(objectives),
            (ChoiceRule.Knee, null) => Preference.Knee,
            (ChoiceRule.Punctual, null) => Preference.FewestLateJobs,
            _ => throw new InvalidInputException("--choose normalized needs --weights, and --choose priority, knee and punctual take none."),
        };
        foreach (var limit in (parsed.GetValue(_limits) ?? []).SelectMany(Items).Select(item => ReadLimit(item, shop)))
            preference = (preference ?? Preference.ByPriority()).WithLimit(limit.Objective, limit.AtMost);
        return preference;
    }

    private static string[] Items(string list) => list.Split(',', StringSplitOptions.TrimEntries);

    private static string[] Sides(string item) => item.Split(["<=", "="], StringSplitOptions.TrimEntries);

    private static Limit ReadLimit(string item, Shop shop)
    {
        if (Sides(item) is not [var name, var value] || !decimal.TryParse(value, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal atMost))
            throw new InvalidInputException($"--limit takes an objective and a number, as max-lateness=0, not '{item}'.");
        var objective = Objective.Named(name);
        long ticks = Objective.UnitOf(objective, shop).Ticks;
        return new Limit(objective, (long)decimal.Floor(Math.Clamp(atMost, long.MinValue / ticks, long.MaxValue / ticks) * ticks));
    }

    private static IEnumerable<(IObjective Objective, double Weight)> Weights(string list, IReadOnlyList<IObjective> objectives, Shop shop)
    {
        string[][] items = [.. Items(list).Select(Sides)];
        if (items.All(item => item.Length == 2))
            return items.Select(item => (Objective.Named(item[0]), Weight(item[1])));

        // Two weights suit the default objectives of any shop with due dates, whether or not it has a third.
        bool isPair = items.Length == 2 && objectives.Count == 3 && objectives.SequenceEqual(Objective.DefaultsFor(shop));
        return (isPair || items.Length == objectives.Count) && items.All(item => item.Length == 1)
            ? objectives.Zip(items, (objective, item) => (objective, Weight(item[0])))
            : throw new InvalidInputException($"--weights takes one number for each objective ({string.Join(", ", objectives)}), not '{list}'.");
    }

    private static double Weight(string text) => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double weight)
        ? weight
        : throw new InvalidInputException($"--weights takes numbers such as 0.7, not '{text}'.");
}
