using System.CommandLine;
using System.Globalization;

namespace JsspMopso.Cli;

/// <summary>The options that ask how sure each order's date is.</summary>
internal sealed class UncertaintyInput(Command command)
{
    private readonly Option<string> _spread = Flag.File(
        "--uncertainty",
        "20%",
        "Plays the plan with durations this far off either way, and gives each order's chance and safe end.").In(command);

    private readonly Option<string> _breakdowns = Flag.File(
        "--breakdowns",
        "EVERY,LASTING",
        "Also lets machines break down in those plays, as 80h,2h: mean working time between, and to repair.").In(command);

    /// <summary>Null if neither is given.</summary>
    public Uncertainty? Read(ParseResult parsed, Shop shop, long seed)
    {
        var (spread, breakdowns) = (parsed.GetValue(_spread), parsed.GetValue(_breakdowns));
        return (spread ?? breakdowns) is null
            ? null
            : new Uncertainty(Spread(spread ?? "0"))
            {
                Breakdowns = breakdowns is null ? null : Breakdowns(breakdowns, shop),
                Seed = seed,
            };
    }

    /// <summary>A bare 1 could be meant as 1% or as 100%.</summary>
    private static double Spread(string text)
    {
        bool isPercent = text.EndsWith('%');
        return double.TryParse(isPercent ? text[..^1] : text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            && number >= 0 && (isPercent ? number <= 100 : number < 1)
            ? number / (isPercent ? 100 : 1)
            : throw new InvalidInputException($"--uncertainty takes a share from 0% to 100%, as 20% or 0.2, not '{text}'.");
    }

    private static (long, long) Breakdowns(string text, Shop shop) =>
        text.Split(',', StringSplitOptions.TrimEntries) is [var every, var lasting]
            ? (Flag.Duration("--breakdowns", every, shop), Flag.Duration("--breakdowns", lasting, shop))
            : throw new InvalidInputException(
                $"--breakdowns takes the mean time between breakdowns and that of a repair, as 80h,2h, not '{text}'.");
}
