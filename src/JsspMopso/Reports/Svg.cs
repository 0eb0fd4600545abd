using System.Globalization;
using System.Xml;
using System.Xml.Linq;

namespace JsspMopso;

/// <summary>An SVG document being drawn. It is built as XML, so no name can become markup.</summary>
internal sealed class Svg
{
    public const string Ink = "#1c2430";
    public const string Faint = "#d9dee5";
    public const string Amber = "#e0a030";
    public const string Hatch = "url(#hatch)";
    public const string Arrow = "url(#arrow)";

    /// <summary>About the width of a character.</summary>
    public const double CharacterWidth = 7;

    private static readonly XNamespace s_namespace = "http://www.w3.org/2000/svg";

    private readonly XElement _root = new(s_namespace + "svg");

    public Svg(string title, double width, double height)
    {
        _root.With("viewBox", $"0 0 {Number(width)} {Number(height)}").With("width", width).With("height", height).With("role", "img");
        _root.With("font-family", "system-ui, sans-serif").With("font-size", 12).Titled(title);
        var hatch = Add("pattern").With("id", "hatch").With("width", 6).With("height", 6).With("patternUnits", "userSpaceOnUse").With("patternTransform", "rotate(45)");
        hatch.Add(Element("rect").With("width", 1.5).With("height", 6).With("fill", Ink).With("opacity", 0.45));
        var arrow = Add("marker").With("id", "arrow").With("viewBox", "0 0 8 8").With("refX", 8).With("refY", 4).With("orient", "auto");
        arrow.With("markerUnits", "userSpaceOnUse").With("markerWidth", 9).With("markerHeight", 9).Add(Element("path").With("d", "M0 0L8 4L0 8z").With("fill", Ink));
        Rectangle(0, 0, width, height, "white");
    }

    public static XElement Element(string name) => new(s_namespace + name);

    public static string Number(double value) => value.ToString("0.##", CultureInfo.InvariantCulture);

    /// <summary>Steps of the golden angle keep neighbouring indices far apart in hue.</summary>
    public static string Colour(int index, int lightness = 78) => $"hsl({index * 137L % 360}, 60%, {lightness}%)";

    /// <summary>Cuts a name short. A number at its end is most likely what tells it apart, so that stays.</summary>
    public static string Fit(string text, double width)
    {
        int room = (int)(width / CharacterWidth), tail = Math.Min(room - 1, text.Reverse().TakeWhile(char.IsDigit).Count());
        return text.Length <= room ? text : room < 3 ? "" : $"{text[..(room - 1 - tail)]}…{text[^tail..]}";
    }

    /// <summary>XML cannot hold most control characters or half a surrogate pair, even escaped.</summary>
    public static string Legal(string text) => string.Concat(text.EnumerateRunes().Select(rune => !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value) ? rune.ToString() : "\uFFFD"));

    public XElement Add(string name)
    {
        var element = Element(name);
        _root.Add(element);
        return element;
    }

    public XElement Rectangle(double x, double y, double width, double height, string fill) =>
        Add("rect").With("x", x).With("y", y).With("width", width).With("height", height).With("fill", fill);

    public XElement Circle(double x, double y, double radius, string fill) => Add("circle").With("cx", x).With("cy", y).With("r", radius).With("fill", fill);

    public XElement Line(double x1, double y1, double x2, double y2, string stroke) =>
        Add("line").With("x1", x1).With("y1", y1).With("x2", x2).With("y2", y2).With("stroke", stroke);

    public XElement Text(double x, double y, string text, string anchor = "middle")
    {
        var element = Add("text").With("x", x).With("y", y).With("text-anchor", anchor).With("fill", Ink);
        element.Value = Legal(text);
        return element;
    }

    public override string ToString() => _root.ToString();
}

internal static class SvgElements
{
    public static XElement With(this XElement element, string name, string value)
    {
        element.SetAttributeValue(name, value);
        return element;
    }

    public static XElement With(this XElement element, string name, double value) => element.With(name, Svg.Number(value));

    public static XElement Titled(this XElement element, string title)
    {
        element.Add(new XElement(element.Name.Namespace + "title", Svg.Legal(title)));
        return element;
    }
}
