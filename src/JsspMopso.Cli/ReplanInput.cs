using System.CommandLine;
using JsspMopso.Tables;

namespace JsspMopso.Cli;

/// <summary>The options that give an old plan, and the time at which today's shop takes it over.</summary>
internal sealed class ReplanInput(Command command, Terminal terminal, bool needsNow)
{
    private readonly Option<string> _from =
        Flag.File("--from", "RESULT.json", "The old result, or the plan workbook with progress filled in.", required: true).In(command);

    private readonly Option<string> _now =
        Flag.File("--now", "DATE-OR-TIME", "The time now, as 2027-01-19T06:00 or in the shop's unit."
            + (needsNow ? "" : " By default that of the plan."), needsNow).In(command);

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
        long? now = stated is null ? variant?.NowIn(today)
            : input.AreTables(paths, parsed) ? today.Now
            : Now(stated, today);
        var replan = Begin(from, today, now, input.TableOptions(parsed));
        var shop = (parsed.GetValue(_freeze) is { } freeze ? replan.Freeze(Flag.Duration("--freeze", freeze, today)) : replan).Build();

        if (stated is null && variant is null && (shop.Clock is not null || shop.Now > today.Now))
        {
            string source = shop.Now > today.Now ? "the latest that the plan shows" : "the shop's own";
            terminal.Tell($"With no --now, the time is taken to be {source}: {PlainWords.Moment(shop, shop.Now)}.");
        }
        foreach (string note in replan.Notes.Except(variant?.Base.Notes ?? []))
            terminal.Tell(variant is null ? note : $"{variant.Path}: {note}");
        return read with { Shop = shop, Files = [.. read.Files, from], Notes = replan.Notes };
    }

    public void Save(ParseResult parsed, Shop shop)
    {
        foreach (string path in Outputs(parsed))
            terminal.Save([path], file => ShopFile.Write(shop, file));
    }

    private static Replan Begin(string from, Shop today, long? now, TableOptions options) => (Cli.Outputs.IsSpreadsheet(from), now) switch
    {
        (true, { } time) => PlanFile.ReadBack(from, today, time, options),
        (true, null) => PlanFile.ReadBack(from, today, options),
        (false, { } time) => Replan.From(today, ResultFile.Read(from).ChosenPlan(today), time),
        (false, null) => ResultFile.Read(from).ToReplan(today),
    };

    private static long Now(string text, Shop shop)
    {
        if (Flag.InUnit(text, shop) is { } time)
            return time;
        var clock = shop.Clock ?? throw new InvalidInputException($"The shop has no dates, so --now takes a number, not '{text}'.");
        return clock.Zone is not null && SettingValues.Instant(text) is { } instant
            ? clock.ToTicks(instant)
            : clock.ToTicks(SettingValues.Date("--now", text));
    }
}

/// <summary>A file that holds a variant of a shop.</summary>
internal sealed record Variant(string Path, InputShop Base)
{
    /// <summary>The base's time now, in the variant's ticks, unless the variant's own is later.</summary>
    public long NowIn(Shop variant) => Math.Max(variant.Now, (Base.Shop.Clock, variant.Clock) switch
    {
        ({ Zone: not null } clock, { Zone: not null } own) => own.ToTicks(clock.ToDateTimeOffset(Base.Shop.Now)),
        ({ } clock, { } own) => own.ToTicks(clock.ToDateTime(Base.Shop.Now)),
        _ => (long)decimal.Ceiling(Base.Shop.Unit.FromTicks(Base.Shop.Now) * variant.Unit.Ticks),
    });
}
