using System.Text.RegularExpressions;

namespace JsspMopso.Tables;

/// <summary>Tells pieces in a unit of time, such as pc/h, from their inverse and from costs by the hour.</summary>
internal static partial class Rates
{
    private static readonly HashSet<string> s_outputWords = Words.Set("""
        qty quantity output rate speed throughput production kg t m l cantidad produccion velocidad menge leistung quantite cadence debit quantidade producao
        """);

    public static HashSet<string> PieceWords { get; } = Words.Set("""
        unit units piece pieces pc pcs part parts item items ea each u unidad unidades pieza piezas pza pzas pz ud uds un und
        stk st stuck stueck teil teile einheit unite unites pce peca pecas unidade
        """);

    /// <summary>The unit of time, if the text names a rate.</summary>
    public static Unit? UnitOf(string text)
    {
        if (Words.Key(text) is "uph" or "pph")
            return Unit.Hour;
        if (Per().Matches(Words.Narrow(text)) is not [.., var per] || Words.Of(text[per.Index..]) is not [.., var last] after || after.Length > 2)
            return null;
        string[] before = Words.Of(text[..per.Index]);
        bool isOfOutput = before.Any(word => PieceWords.Contains(word) || s_outputWords.Contains(word));
        bool isOfMoney = Words.Mentions(text, "cost", "kosten", "cout", "custo", "price", "eur", "usd") || text.AsSpan().ContainsAny("$€£¥");
        return isOfOutput && !isOfMoney && before.All(word => Unit.Named(word) is null) ? Unit.Named(last) : null;
    }

    /// <summary>A cell such as "60 pc/h" as its number and its unit of time.</summary>
    public static (Cell Amount, Unit? Unit) Split(Cell cell) =>
        cell.IsText && Amount().Match(cell.Text) is { Success: true } number && UnitOf($"pc {cell.Text[number.Length..]}") is { } unit
            ? (cell.Holding(number.Value), unit)
            : (cell, null);

    [GeneratedRegex(@"/|(?<![a-z])(?:per|por|pro|par|je)(?![a-z])|(?-i:(?<=[a-z])Per(?=[A-Z]))", RegexOptions.IgnoreCase)]
    private static partial Regex Per();

    [GeneratedRegex("^[0-9., ']*[0-9]")]
    private static partial Regex Amount();
}
