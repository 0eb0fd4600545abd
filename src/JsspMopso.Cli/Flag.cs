using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using System.Numerics;

namespace JsspMopso.Cli;

/// <summary>Makes options whose errors say what was expected.</summary>
internal static class Flag
{
    public static Option<string> File(string name, string placeholder, string description, bool required = false) =>
        new(name) { HelpName = placeholder, Description = description, Required = required };

    // The default parser takes a comma for a thousands separator, and would read 1,5 as 15.
    public static Option<T?> Number<T>(string name, string placeholder, string description, bool required = false)
        where T : struct, INumber<T> => new(name)
        {
            HelpName = placeholder,
            Description = description,
            Required = required,
            CustomParser = result => T.TryParse(result.Tokens[0].Value, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && T.IsFinite(number)
                ? number
                : Refuse<T?>(result, name, T.CreateTruncating(0.5) == T.Zero ? "a whole number" : "a number such as 1.5"),
        };

    public static Option<T> Choice<T>(string name, string description)
        where T : struct, Enum
    {
        string[] choices = [.. Enum.GetValues<T>().Select(KebabCase.Of)];
        return new(name)
        {
            HelpName = string.Join('|', choices),
            Description = description,
            CustomParser = result => KebabCase.Parse<T>(result.Tokens[0].Value) ?? Refuse<T>(result, name, $"one of {string.Join(", ", choices)}"),
        };
    }

    public static Option<T> In<T>(this Option<T> option, Command command)
    {
        command.Add(option);
        return option;
    }

    public static DateTime Date(string name, string text)
    {
        string[] formats = ["yyyy-MM-dd", "yyyy-MM-ddTH:mm", "yyyy-MM-ddTH:mm:ss.FFFFFFF"];
        return DateTime.TryParseExact(text.Replace(' ', 'T'), formats, CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
            ? date
            : throw new InvalidInputException($"{name} takes a date like 2027-01-18T06:00, not '{text}'.");
    }

    private static T? Refuse<T>(ArgumentResult result, string name, string expected)
    {
        result.AddError($"{name} takes {expected}, not '{result.Tokens[0].Value}'.");
        return default;
    }
}
