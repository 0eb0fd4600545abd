using System.Text.RegularExpressions;
using System.Xml;

namespace JsspMopso.Tables;

/// <summary>What a number's format shows it to be.</summary>
internal enum NumberKind
{
    Plain,
    Date,
    Time,
}

/// <summary>What a workbook's sheets share: its tabs, names, strings, number formats and calendar.</summary>
internal sealed partial class WorkbookIndex
{
    private readonly List<string> _strings = [];
    private readonly List<NumberKind> _kindsByStyle = [];

    public List<(string Name, string LinkId)> Tabs { get; } = [];

    /// <summary>The names that formulas may use in any sheet.</summary>
    public List<(string Name, string Formula)> DefinedNames { get; } = [];

    /// <summary>The day that has the number 0. Old Macintosh workbooks count from 1904.</summary>
    public DateTime Epoch { get; private set; } = new(1899, 12, 30);

    /// <summary>Whether the program that wrote it asks for its formulas to be calculated when it is opened.</summary>
    public bool AsksForCalculation { get; private set; }

    public string StringAt(int index) => (uint)index < _strings.Count ? _strings[index] : throw new InvalidDataException($"It has no text number {index}.");

    public NumberKind KindOf(int style) => _kindsByStyle.ElementAtOrDefault(style);

    public void ReadWorkbook(XmlPart xml)
    {
        using (xml)
        {
            foreach (string name in xml.Elements())
            {
                switch (name)
                {
                    case "sheet": Tabs.Add((XmlPart.Unescape(xml.Required("name")), xml.Required("id"))); break;
                    case "definedName" when xml["localSheetId"] is null: DefinedNames.Add((xml.Required("name"), xml.Text())); break;
                    case "workbookPr" when xml["date1904"] is "1" or "true": Epoch = new DateTime(1904, 1, 1); break;
                    case "calcPr": AsksForCalculation = xml["fullCalcOnLoad"] is "1" or "true"; break;
                }
            }
        }
    }

    public void ReadStrings(XmlPart xml)
    {
        using (xml)
            _strings.AddRange(xml.Elements().Where(name => name == "si").Select(_ => Cell.Tidy(xml.RichText())));
    }

    public void ReadStyles(XmlPart xml)
    {
        var custom = new Dictionary<int, NumberKind>();
        using (xml)
        {
            foreach (string list in xml.Elements())
            {
                foreach (string _ in list == "numFmts" ? xml.Elements().Where(name => name == "numFmt") : [])
                    custom[XmlConvert.ToInt32(xml.Required("numFmtId"))] = KindOfCode(xml["formatCode"] ?? "");
                foreach (int format in list == "cellXfs" ? xml.Elements().Where(name => name == "xf").Select(_ => XmlConvert.ToInt32(xml["numFmtId"] ?? "0")) : [])
                    _kindsByStyle.Add(custom.GetValueOrDefault(format, KindOfBuiltIn(format)));
            }
        }
    }

    private static NumberKind KindOfBuiltIn(int format) => format switch
    {
        (>= 18 and <= 21) or 32 or 33 or (>= 45 and <= 47) => NumberKind.Time,
        (>= 14 and <= 17) or 22 or (>= 27 and <= 31) or 36 or (>= 50 and <= 54) or 57 or 58 => NumberKind.Date,
        _ => NumberKind.Plain,
    };

    private static NumberKind KindOfCode(string code)
    {
        var letters = Literal().Replace(code, "").ToLowerInvariant().AsSpan();
        return letters.ContainsAny('y', 'd') ? NumberKind.Date : letters.ContainsAny('h', 's', '[') ? NumberKind.Time : NumberKind.Plain;
    }

    /// <summary>The parts of a format that say nothing of the number: quoted and escaped text, padding, colours and locales.</summary>
    [GeneratedRegex("""
        "[^"]*"|[\\_*].|\[(?![hms]+\])[^\]\[]*\]
        """, RegexOptions.IgnoreCase)]
    private static partial Regex Literal();
}
