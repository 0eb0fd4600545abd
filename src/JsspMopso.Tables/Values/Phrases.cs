using System.Text.RegularExpressions;

namespace JsspMopso.Tables;

/// <summary>Reads the cells of shifts, and yes or no, in English or Spanish.</summary>
internal static partial class Phrases
{
    private static readonly string[] s_days = ["sun dom", "mon lun", "tue mar", "wed mie", "thu jue", "fri vie", "sat sab"];

    public static bool YesOrNo(Cell cell) => Words.Key(cell.Text) switch
    {
        "yes" or "y" or "true" or "1" or "x" or "si" or "s" or "verdadero" => true,
        "no" or "n" or "false" or "0" or "falso" => false,
        _ => throw cell.Error($"Expected yes or no, not {cell.Quoted}."),
    };

    public static bool MeansNone(Cell cell) => cell.IsBlank || cell.Text is "-" or "–" || Words.Key(cell.Text) is "none" or "nobody" or "ninguno" or "nadie";

    public static bool MeansEveryMachine(Cell cell) => cell.IsBlank || cell.Text == "*" || Words.Key(cell.Text) is "all" or "todas" or "todos";

    public static TimeOnly TimeOfDay(Cell cell) =>
        cell.Time is { Ticks: >= 0, TotalDays: <= 1 } typed ? TimeOnly.MinValue.Add(typed)
        : DateReader.TimeOfDay(cell.Required("time of day").Text) ?? throw cell.Error($"Expected a time of day like 06:00, not {cell.Quoted}.");

    /// <summary>Lists and ranges such as "Mon-Fri" or "lunes a jueves, sábado".</summary>
    public static List<DayOfWeek> Days(Cell cell)
    {
        string text = Words.Key(cell.Required("day").Text) switch
        {
            "all" or "daily" or "everyday" or "todos" or "todoslosdias" or "diario" => "mon to sun",
            "weekdays" or "laborables" or "lv" => "mon to fri",
            _ => Dash().Replace(cell.Text, " to "),
        };
        var days = new List<DayOfWeek>();
        bool inRange = false;
        foreach (string word in Words.Of(text).Where(word => word is not ("and" or "y" or "de")))
        {
            if (word is "to" or "a" && days.Count > 0)
            {
                inRange = true;
                continue;
            }
            int day = word.Length < 3 ? -1 : Array.FindIndex(s_days, names => names.Split(' ').Contains(word[..3]));
            if (day < 0)
                throw cell.Error($"Expected days like Mon-Fri or Mon, Wed, not {cell.Quoted}.");
            while (inRange && ((int)days[^1] + 1) % 7 != day)
                days.Add((DayOfWeek)(((int)days[^1] + 1) % 7));
            days.Add((DayOfWeek)day);
            inRange = false;
        }
        return inRange ? throw cell.Error($"The range of days {cell.Quoted} has no end.") : days;
    }

    [GeneratedRegex(@"\p{Pd}|\.\.")]
    private static partial Regex Dash();
}
