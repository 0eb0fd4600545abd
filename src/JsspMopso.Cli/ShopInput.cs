using System.CommandLine;
using System.Text;
using JsspMopso.Tables;

namespace JsspMopso.Cli;

/// <summary>The arguments and options by which a command is given its shop.</summary>
internal sealed class ShopInput
{
    private readonly Argument<string[]> _inputs = new("INPUT")
    {
        Description = "A shop file; spreadsheets, or a folder of them; or the name of a Taillard shop (ta01 to ta80).",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<ShopFormat> _format = Flag.Choice<ShopFormat>("--format", "A shop file's layout, if it is not recognised.");
    private readonly Option<string> _instance = new("--instance") { Description = "In a file of several shops: the name of one, or its number from 1.", HelpName = "NAME" };
    private readonly Option<decimal?> _dueDateFactor = DueDateFactorOption();
    private readonly Option<bool> _sameOrder = new("--same-order") { Description = "Every machine takes the jobs in one order, as in a permutation flow shop." };
    private readonly TableInput _tables;
    private readonly Terminal _terminal;

    public ShopInput(Command command, Terminal terminal)
    {
        _terminal = terminal;
        _inputs.Validators.Add(result =>
        {
            foreach (var token in result.Tokens.Where(token => token.Value.StartsWith("--", StringComparison.Ordinal) && !Path.Exists(token.Value)))
                result.AddError($"There is no option {token.Value}.");
        });
        command.Add(_inputs);
        command.Add(_format);
        command.Add(_instance);
        command.Add(_dueDateFactor);
        command.Add(_sameOrder);
        _tables = new TableInput(command);
    }

    public static Option<decimal?> DueDateFactorOption() => Flag.Number<decimal>("--due-date-factor", "F", "Sets each due date to release + floor(F x the job's work).");

    /// <param name="parsed">The command line.</param>
    /// <param name="needsWeights">Whether priorities that cannot be read as weights are an error rather than a warning.</param>
    /// <param name="now">In a replan, the time now. Tables need it, and the shop may then have no jobs left.</param>
    public InputShop Read(ParseResult parsed, bool needsWeights = false, string? now = null) =>
        Read(parsed.GetRequiredValue(_inputs), parsed, needsWeights, now);

    /// <summary>Takes each input for a shop of its own.</summary>
    public IEnumerable<(string Input, Shop Shop, string[] Files)> ReadEach(ParseResult parsed, bool needsWeights) =>
        from input in parsed.GetRequiredValue(_inputs)
        let reading = Read([input], parsed, needsWeights, now: null)
        select (input, reading.Shop, reading.Files);

    public TableOptions TableOptions(ParseResult parsed) => _tables.Read(parsed);

    public string[] Paths(ParseResult parsed) => parsed.GetRequiredValue(_inputs);

    public string? MappingFile(ParseResult parsed) => _tables.MappingFile(parsed);

    /// <summary>Whether the input is text that no format of shops can read, as an export with unknown headers is.</summary>
    public bool MayBeTables(ParseResult parsed)
    {
        if (Paths(parsed) is not [var path] || !File.Exists(path) || path.EndsWith(".json", StringComparison.OrdinalIgnoreCase))
            return false;
        try
        {
            return ShopFile.Read(path, parsed.GetValue(_format), parsed.GetValue(_instance)).Jobs.IsEmpty;
        }
        catch (InvalidInputException)
        {
            return parsed.GetValue(_format) == ShopFormat.Auto && parsed.GetValue(_instance) is null;
        }
    }

    public bool AreTables(ParseResult parsed) => AreTables(Paths(parsed), parsed);

    public InputShop Read(string[] paths, ParseResult parsed, bool needsWeights, string? now)
    {
        var (format, instance, options) = (parsed.GetValue(_format), parsed.GetValue(_instance), _tables.Read(parsed, now));
        var read = paths switch
        {
            [var name] when IsTaillardName(name) => new InputShop(ShopGenerator.Taillard(name), []),
            _ when paths.Any(IsTaillardName) => throw new InvalidInputException("Give one shop at a time."),
            [var path] when !AreTables(paths, parsed) => new InputShop(ReadFile(path, format, instance, options.Encoding), paths),
            _ => ReadTables(paths, options, shop => needsWeights && (shop.HasDueDates || parsed.GetValue(_dueDateFactor) is not null)),
        };
        var shop = read.Shop;
        if (shop.Jobs.IsEmpty && now is null && shop.PreviousPlan.IsEmpty)
            throw new InvalidInputException("The shop has no jobs.", paths[0]);
        shop = parsed.GetValue(_sameOrder) ? shop.ToBuilder().SameOrder().Build() : shop;
        shop = parsed.GetValue(_dueDateFactor) is { } factor ? shop.WithDueDateFactor(factor) : shop;
        return read with { Shop = shop, Files = [.. read.Files.Append(MappingFile(parsed)).OfType<string>()] };
    }

    public bool AreTables(string[] paths, ParseResult parsed) => paths is not [var path]
        || (parsed.GetValue(_format) == ShopFormat.Auto && parsed.GetValue(_instance) is null && ShopTables.Recognizes(path, TableOptions(parsed)));

    private static bool IsTaillardName(string name) => name is ['t' or 'T', 'a' or 'A', >= '0' and <= '9', >= '0' and <= '9'] && !Path.Exists(name);

    private Shop ReadFile(string path, ShopFormat format, string? instance, Encoding? encoding)
    {
        var shop = encoding is null ? ShopFile.Read(path, format, instance) : ShopFile.ReadEncoded(path, encoding, format, instance);
        foreach (string warning in LookAlikes.Warnings(shop))
            _terminal.Tell(warning);
        return shop;
    }

    private InputShop ReadTables(string[] paths, TableOptions options, Func<Shop, bool> needsWeights)
    {
        var reading = ShopTables.Read(paths, options);
        if (needsWeights(reading.Shop) && reading.Questions is [var question, ..])
            throw new InvalidInputException(question.Text) { Questions = [question] };
        foreach (var note in reading.Remarks.Concat(reading.Questions))
            _terminal.Tell(note.Worded(Advice.AsFlag));
        return new InputShop(reading.Shop, [.. reading.Files]) { Sources = reading.Summary.Sources };
    }
}
