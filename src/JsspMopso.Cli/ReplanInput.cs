using System.CommandLine;
using JsspMopso.Tables;

namespace JsspMopso.Cli;

/// <summary>The options that give an old plan, and the time at which today's shop takes it over.</summary>
internal sealed class ReplanInput(Command command, Terminal terminal, bool needsNow)
{
    private readonly Option<string> _from =
        Flag.File("--from", "RESULT.json", "The old result, or the plan workbook with progress filled in.", required: true).In(command);

    private readonly Option<string> _now =
        Flag.File("--now", "DATE-OR-TIME", "The time now, as 2027-01-19T06:00 or in the shop's unit.", needsNow).In(command);

    private readonly Option<string> _freeze =
        Flag.File("--freeze", "DURATION", "Work planned to start within this long, as 4h, keeps its machine and order.").In(command);

    private readonly Option<string> _saveShop =
        Flag.File("--save-shop", "SHOP.json", "Writes the shop that is solved, against which the result can be checked.").In(command);

    /// <summary>The file that <see cref="Save"/> writes, if any.</summary>
    public string[] Outputs(ParseResult parsed) => parsed.GetValue(_saveShop) is { } path ? [path] : [];

    /// <summary>Reads a shop, and gives it the old plan and its progress.</summary>
    /// <param name="parsed">The command line.</param>
    /// <param name="input">How shops are read.</param>
    /// <param name="needsWeights">See <see cref="ShopInput.Read(ParseResult, bool, string)"/>.</param>
    /// <param name="variant">A file to read in place of the command's input, of which only what differs is told.</param>
    public InputShop Read(ParseResult parsed, ShopInput input, bool needsWeights, Variant? variant = null)
    {
        var (from, stated) = (parsed.GetRequiredValue(_from), parsed.GetValue(_now));
        string[] paths = variant is null ? input.Paths(parsed) : [variant.Path];
        var read = input.Read(paths, parsed, needsWeights, stated);
        var today = read.Shop;

        // Tables were told the time, and may have rounded it with their own.
        long now = stated is null ? Math.Max(today.Now, variant?.NowIn(today) ?? today.Now)
            : input.AreTables(paths, parsed) ? today.Now
            : Now(stated, today);
        var replan = Cli.Outputs.IsSpreadsheet(from)
            ? PlanFile.ReadBack(from, today, now, input.TableOptions(parsed))
            : Replan.From(today, ResultFile.Read(from).ChosenPlan(today), now);
        var shop = (parsed.GetValue(_freeze) is { } freeze ? replan.Freeze(Flag.Duration("--freeze", freeze, today)) : replan).Build();

        if (stated is null && variant is null && shop.Clock is not null)
            terminal.Tell($"With no --now, the time is taken to be the shop's own: {PlainWords.Moment(shop, now)}.");
        foreach (string note in replan.Notes.Except(variant?.Base.Notes ?? []))
            terminal.Tell(variant is null ? note : $"{variant.Path}: {note}");
        return read with { Shop = shop, Files = [.. read.Files, from], Notes = replan.Notes };
    }

    public void Save(ParseResult parsed, Shop shop)
    {
        foreach (string path in Outputs(parsed))
        {
            ShopFile.Write(shop, path);
            terminal.Tell($"Wrote {path}");
        }
    }

    private static long Now(string text, Shop shop) => Flag.InUnit(text, shop)
        ?? (shop.Clock ?? throw new InvalidInputException($"The shop has no dates, so --now takes a number, not '{text}'."))
        .ToTicks(SettingValues.Date("--now", text));
}

/// <summary>A file that holds a variant of a shop.</summary>
internal sealed record Variant(string Path, InputShop Base)
{
    /// <summary>The base's time now, in the variant's ticks.</summary>
    public long NowIn(Shop variant) => Base.Shop.Clock is { } clock && variant.Clock is { } own
        ? own.ToTicks(clock.ToDateTime(Base.Shop.Now))
        : (long)decimal.Ceiling(Base.Shop.Unit.FromTicks(Base.Shop.Now) * variant.Unit.Ticks);
}
