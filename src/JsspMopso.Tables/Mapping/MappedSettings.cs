using System.Globalization;

namespace JsspMopso.Tables;

/// <summary>Turns the settings of a mapping into <see cref="TableOptions"/>, and back.</summary>
internal static class MappedSettings
{
    public const string TimeUnit = "timeUnit", Start = "start", TimeZone = "timeZone", Encoding = "encoding";
    public const string DateOrder = "dateOrder", Decimal = "decimal", Priority = "priority", TimesBy = "timesBy";
    public const string EqualSteps = "equalSteps", UnnumberedRows = "unnumberedRows", MachineLists = "machineLists",
        SameOrder = "sameOrder";

    // A mapping is used every day, so a fixed date would soon be stale.
    private const string Today = "today";

    /// <summary>In the order in which a file lists them.</summary>
    public static string[] Names { get; } =
        [TimeUnit, Start, TimeZone, DateOrder, Decimal, Priority, TimesBy, EqualSteps, UnnumberedRows, MachineLists, SameOrder, Encoding];

    /// <exception cref="InvalidInputException">There is no such setting, or the value does not suit it.</exception>
    public static string Checked(string name, string value)
    {
        if (!Names.Contains(name))
            throw JsonCursor.Unknown(name, "A mapping", $"formatVersion, {string.Join(", ", Names)}, questions and tables");
        if (name == SameOrder && value is not ("yes" or "no" or Roles.Open))
            throw new InvalidInputException($"'{SameOrder}' is yes or no, not {Located.Quote(value)}.");
        Resolve(new TableOptions { Mapping = new TableMapping(ImmutableDictionary<string, string>.Empty.Add(name, value), []) });
        return value;
    }

    /// <summary>The options, with the mapping's settings wherever they have none of their own.</summary>
    public static TableOptions Resolve(TableOptions own)
    {
        string? Said(string name) => own.Mapping?.Settings.GetValueOrDefault(name) is { } value and not Roles.Open ? value : null;
        T Choice<T>(T stated, string name) where T : struct, Enum => !stated.Equals(default(T)) || Said(name) is not { } value ? stated
            : KebabCase.Parse<T>(value) ?? throw new InvalidInputException(
                $"'{name}' is one of {string.Join(", ", Enum.GetValues<T>().Select(KebabCase.Of))}, not {Located.Quote(value)}.");

        var zone = own.TimeZone ?? (Said(TimeZone) is { } place ? SettingValues.Zone($"'{TimeZone}'", place) : null);
        return new TableOptions
        {
            Mapping = own.Mapping,
            Columns = own.Columns,
            Now = own.Now,
            DefaultUnit = own.DefaultUnit ?? (Said(TimeUnit) is { } unit ? Roles.UnitOf(unit).Name : null),
            Start = own.Start ?? (Said(Start) is { } start ? StartOf(start, zone) : null),
            TimeZone = zone,
            DateOrder = Choice(own.DateOrder, DateOrder),
            DecimalMark = Choice(own.DecimalMark, Decimal),
            PriorityOrder = Choice(own.PriorityOrder, Priority),
            TimesBy = Choice(own.TimesBy, TimesBy),
            EqualSteps = Choice(own.EqualSteps, EqualSteps),
            UnnumberedRows = Choice(own.UnnumberedRows, UnnumberedRows),
            MachineLists = Choice(own.MachineLists, MachineLists),
            Encoding = own.Encoding ?? (Said(Encoding) is { } page ? SettingValues.CodePage($"'{Encoding}'", page) : null),
        };
    }

    /// <summary>The mapping's settings, with the options' own wherever they have one.</summary>
    public static ImmutableDictionary<string, string> Of(TableOptions own)
    {
        static string? Choice<T>(T stated) where T : struct, Enum => stated.Equals(default(T)) ? null : KebabCase.Of(stated);
        (string Name, string? Value)[] stated =
        [
            (TimeUnit, own.DefaultUnit),
            (Start, own.StartIn(Resolve(own).TimeZone)?.ToString("yyyy-MM-ddTHH:mm:ss.FFFFFFF", CultureInfo.InvariantCulture)),
            (TimeZone, own.TimeZone?.Id),
            (DateOrder, Choice(own.DateOrder)),
            (Decimal, Choice(own.DecimalMark)),
            (Priority, Choice(own.PriorityOrder)),
            (TimesBy, Choice(own.TimesBy)),
            (EqualSteps, Choice(own.EqualSteps)),
            (UnnumberedRows, Choice(own.UnnumberedRows)),
            (MachineLists, Choice(own.MachineLists)),
            (Encoding, own.Encoding?.WebName),
        ];
        var mapped = (own.Mapping ?? TableMapping.Empty).Settings.Where(setting => setting.Value != Roles.Open).ToImmutableDictionary();
        return mapped.SetItems(stated.Where(each => each.Value is not null).Select(each => KeyValuePair.Create(each.Name, each.Value!)));
    }

    private static DateTime StartOf(string text, TimeZoneInfo? zone) => text.Equals(Today, StringComparison.OrdinalIgnoreCase)
        ? TimeZoneInfo.ConvertTime(DateTimeOffset.UtcNow, zone ?? TimeZoneInfo.Local).Date
        : SettingValues.Date($"'{Start}', unless it is {Today},", text);
}
