using System.CommandLine;
using System.Globalization;
using JsspMopso.Tables;

namespace JsspMopso.Cli;

/// <summary>The options that settle what a spreadsheet leaves open.</summary>
internal sealed class TableInput
{
    private readonly Option<string[]> _columns = new("--column") { HelpName = "HEADER=MEANING", Description = "Tables: says what a column is, as \"Cell=machine\" or \"Notes=ignore\". May be repeated." };
    private readonly Option<string> _timeUnit = new("--time-unit") { HelpName = "s|min|h|d", Description = "Tables: the unit of times that name none." };
    private readonly Option<string> _start = new("--start") { HelpName = "DATE", Description = "Tables: when the plan begins, as 2027-01-18T06:00. By default the earliest release." };
    private readonly Option<DateOrder> _dateOrder = Flag.Choice<DateOrder>("--date-order", "Tables: how to read 05/02/2027.");
    private readonly Option<DecimalMark> _decimalMark = Flag.Choice<DecimalMark>("--decimal", "Tables: how to read 1,250 and 1.250.");
    private readonly Option<PriorityOrder> _priorityOrder = Flag.Choice<PriorityOrder>("--priority", "Tables: whether priority 1 matters most or least.");
    private readonly Option<TimesBy> _timesBy = Flag.Choice<TimesBy>("--times-by", "Tables: what the columns of a matrix of times are.");

    public TableInput(Command command)
    {
        foreach (var option in new Option[] { _columns, _timeUnit, _start, _dateOrder, _decimalMark, _priorityOrder, _timesBy })
            command.Add(option);
    }

    public TableOptions Read(ParseResult parsed) => new()
    {
        Columns = (parsed.GetValue(_columns) ?? []).Select(Mapping).GroupBy(pair => pair.Header).ToDictionary(pairs => pairs.Key, pairs => pairs.Last().Meaning),
        DefaultUnit = parsed.GetValue(_timeUnit),
        Start = parsed.GetValue(_start) is { } start ? Date(start) : null,
        DateOrder = parsed.GetValue(_dateOrder),
        DecimalMark = parsed.GetValue(_decimalMark),
        PriorityOrder = parsed.GetValue(_priorityOrder),
        TimesBy = parsed.GetValue(_timesBy),
    };

    private static (string Header, string Meaning) Mapping(string text) => text.LastIndexOf('=') is > 0 and var sign
        ? (text[..sign], text[(sign + 1)..])
        : throw new InvalidInputException($"--column takes a header and its meaning, as \"Cell=machine\", not '{text}'.");

    private static DateTime Date(string text) =>
        DateTime.TryParseExact(text.Replace(' ', 'T'), ["yyyy-MM-dd", "yyyy-MM-ddTH:mm", "yyyy-MM-ddTH:mm:ss"], CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
            ? date
            : throw new InvalidInputException($"--start takes a date like 2027-01-18T06:00, not '{text}'.");
}
