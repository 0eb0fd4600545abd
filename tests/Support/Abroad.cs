using System.Globalization;

namespace JsspMopso.Testing;

internal static class Abroad
{
    /// <summary>Cultures with another minus sign, decimal mark, letter i, calendar or digits.</summary>
    public static TheoryData<string> Cultures => ["sv-SE", "de-DE", "tr-TR", "ar-SA", "th-TH", "fa-IR"];

    /// <summary>The culture flows to the threads that <paramref name="act"/> starts, and to no other test.</summary>
    public static T In<T>(string culture, Func<T> act)
    {
        var home = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.GetCultureInfo(culture);
        try
        {
            return act();
        }
        finally
        {
            CultureInfo.CurrentCulture = home;
        }
    }
}
