namespace JsspMopso.Tables;

/// <summary>A unit of time that a header, a cell or an option can name.</summary>
internal sealed record Unit(string Name, long Seconds)
{
    public static Unit Minute { get; } = new("min", 60);

    public static Unit Hour { get; } = new("h", 3600);

    public static Unit? Named(string word) => word switch
    {
        "s" or "sec" or "secs" or "second" or "seconds" or "seg" or "segundo" or "segundos" or "sek" or "sekunden" or "secondes" => new Unit("s", 1),
        "min" or "mins" or "minute" or "minutes" or "minuto" or "minutos" or "minuten" or "mn" => Minute,
        "h" or "hr" or "hrs" or "hs" or "hour" or "hours" or "hora" or "horas" or "std" or "stunde" or "stunden" or "heure" or "heures" => Hour,
        "d" or "day" or "days" or "dia" or "dias" or "tage" or "jour" or "jours" => new Unit("d", 86_400),
        _ => null,
    };
}
