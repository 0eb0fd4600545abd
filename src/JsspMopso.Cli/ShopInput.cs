using System.CommandLine;

namespace JsspMopso.Cli;

/// <summary>The arguments and options by which a command is given its shop.</summary>
internal sealed class ShopInput
{
    private readonly Argument<string[]> _inputs = new("INPUT")
    {
        Description = "A shop file, or the name of a Taillard shop (ta01 to ta80).",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<ShopFormat> _format = Flag.Choice<ShopFormat>("--format", "The file's layout, if it is not recognised.");
    private readonly Option<string> _instance = new("--instance") { Description = "In a file of several shops: the name of one, or its number from 1.", HelpName = "NAME" };
    private readonly Option<decimal?> _dueDateFactor = DueDateFactorOption();

    public ShopInput(Command command)
    {
        _inputs.Validators.Add(result =>
        {
            foreach (var token in result.Tokens.Where(token => token.Value.StartsWith("--", StringComparison.Ordinal) && !Path.Exists(token.Value)))
                result.AddError($"There is no option {token.Value}.");
        });
        command.Add(_inputs);
        command.Add(_format);
        command.Add(_instance);
        command.Add(_dueDateFactor);
    }

    public static Option<decimal?> DueDateFactorOption() => Flag.Number<decimal>("--due-date-factor", "F", "Sets each due date to release + floor(F x the job's work).");

    public Shop Read(ParseResult parsed)
    {
        if (parsed.GetRequiredValue(_inputs) is not [var path])
            throw new InvalidInputException("Name one shop file.");

        var shop = (Path.Exists(path) ? null : ShopGenerator.Taillard(path)) ?? ShopFile.Read(path, parsed.GetValue(_format), parsed.GetValue(_instance));
        return parsed.GetValue(_dueDateFactor) is { } factor ? shop.WithDueDateFactor(factor) : shop;
    }

    /// <summary>Refuses an output that cannot be written, or that would replace an input.</summary>
    public void RequireOutput(ParseResult parsed, string output)
    {
        OutputFile.RequireWritable(output);
        if (parsed.GetRequiredValue(_inputs).Any(input => File.Exists(input) && Resolve(input) == Resolve(output)))
            throw new InvalidInputException("This is the input too, and would be lost. Name another file to write.", output);
    }

    private static string Resolve(string path) => (File.Exists(path) ? File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName : null) ?? Path.GetFullPath(path);
}
