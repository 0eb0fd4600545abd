using System.CommandLine;
using System.Globalization;
using System.Text;
using JsspMopso.Tables;

namespace JsspMopso.Cli;

/// <summary>The options that settle what a spreadsheet leaves open.</summary>
internal sealed class TableInput
{
    private readonly Option<string[]> _columns = new("--column") { HelpName = "HEADER=MEANING", Description = "Tables: says what a column is, as \"Cell=machine\" or \"Notes=ignore\". May be repeated." };
    private readonly Option<string> _timeUnit = new("--time-unit") { HelpName = "s|min|h|d", Description = "Tables: the unit of times that name none." };
    private readonly Option<string> _start = new("--start") { HelpName = "DATE", Description = "Tables: when the plan begins, as 2027-01-18T06:00. By default the earliest release." };
    private readonly Option<string> _timeZone = new("--time-zone") { HelpName = "NAME", Description = "Tables: the zone of the dates, as Europe/Berlin." };
    private readonly Option<DateOrder> _dateOrder = Flag.Choice<DateOrder>("--date-order", "Tables: how to read 05/02/2027.");
    private readonly Option<DecimalMark> _decimalMark = Flag.Choice<DecimalMark>("--decimal", "Tables: how to read 1,250 and 1.250.");
    private readonly Option<PriorityOrder> _priorityOrder = Flag.Choice<PriorityOrder>("--priority", "Tables: whether priority 1 matters most or least.");
    private readonly Option<TimesBy> _timesBy = Flag.Choice<TimesBy>("--times-by", "Tables: what the columns of a matrix of times are.");
    private readonly Option<EqualSteps> _equalSteps = Flag.Choice<EqualSteps>("--equal-steps", "Tables: what a job's rows with one step number are.");
    private readonly Option<MachineLists> _machineLists = Flag.Choice<MachineLists>("--machine-lists", "Tables: whether \"Saw, large\" is several machines or one.");
    private readonly Option<string> _encoding = new("--encoding") { HelpName = "NAME", Description = "The code page of text that is not Unicode, as shift_jis or 1251." };

    public TableInput(Command command)
    {
        foreach (var option in new Option[] { _columns, _timeUnit, _start, _timeZone, _dateOrder, _decimalMark, _priorityOrder, _timesBy, _equalSteps, _machineLists, _encoding })
            command.Add(option);
    }

    public TableOptions Read(ParseResult parsed, string? now = null) => new()
    {
        Now = now,
        Columns = (parsed.GetValue(_columns) ?? []).Select(Mapping).GroupBy(pair => pair.Header).ToDictionary(pairs => pairs.Key, pairs => pairs.Last().Meaning),
        DefaultUnit = parsed.GetValue(_timeUnit),
        Start = parsed.GetValue(_start) is { } start ? Flag.Date("--start", start) : null,
        TimeZone = parsed.GetValue(_timeZone) is { } zone ? Zone(zone) : null,
        DateOrder = parsed.GetValue(_dateOrder),
        DecimalMark = parsed.GetValue(_decimalMark),
        PriorityOrder = parsed.GetValue(_priorityOrder),
        TimesBy = parsed.GetValue(_timesBy),
        EqualSteps = parsed.GetValue(_equalSteps),
        MachineLists = parsed.GetValue(_machineLists),
        Encoding = parsed.GetValue(_encoding) is { } name ? CodePage(name) : null,
    };

    private static TimeZoneInfo Zone(string name) => TimeZoneInfo.TryFindSystemTimeZoneById(name, out var zone)
        ? zone
        : throw new InvalidInputException($"--time-zone takes an IANA name such as Europe/Berlin, not '{name}'.");

    private static Encoding CodePage(string name)
    {
        var legacy = CodePagesEncodingProvider.Instance;
        try
        {
            return int.TryParse(name.StartsWith("cp", StringComparison.OrdinalIgnoreCase) ? name[2..] : name, CultureInfo.InvariantCulture, out int number)
                ? legacy.GetEncoding(number) ?? Encoding.GetEncoding(number)
                : legacy.GetEncoding(name) ?? Encoding.GetEncoding(name);
        }
        catch (Exception fault) when (fault is ArgumentException or NotSupportedException)
        {
            throw new InvalidInputException($"--encoding takes a code page such as windows-1251, gbk or shift_jis, not '{name}'.", innerException: fault);
        }
    }

    private static (string Header, string Meaning) Mapping(string text) => text.LastIndexOf('=') is > 0 and var sign
        ? (text[..sign], text[(sign + 1)..])
        : throw new InvalidInputException($"--column takes a header and its meaning, as \"Cell=machine\", not '{text}'.");
}
