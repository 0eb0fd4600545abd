using System.IO.Compression;
using System.Text.RegularExpressions;

namespace JsspMopso.Tables.Tests;

public class MutationTests : TableTest
{
    private static readonly Dictionary<string, (string Name, string Text)[]> s_layouts = new()
    {
        ["operations"] =
        [
            ("shop", """
                Job,Step,Machine,Duration (min),Release,Due,Weight,Family,Pausable,Wait after,Started at
                a,10,saw,45,2027-01-18 06:00,2027-01-19,2,,,,2027-01-18 06:00
                a,20,mill,1:30:00,,,,white,no,10,
                a,20,saw,2.5 h,,,,,,,
                b,10,mill,7.5,18/01/2027 07:00,"Jan 20, 2027 6:00 AM",0.5,black,yes,,
                """),
            ("shifts", "Machine,Days,From,To\nAll,Mon-Fri,06:00,14:00\nmill,Sat,22:00,02:00\n"),
            ("downtime", "Machine,From,To,Date\nsaw,2027-01-18 08:00,2027-01-18 09:00,\nmill,,,2027-01-19\nmill,10:00,11:00,2027-01-20\n"),
            ("setups", "Machine,From,To,Duration (min)\nmill,white,black,15\n"),
            ("settings", "Setting,Value\nName,Week 3\nStart,2027-01-18 06:00\nNow,2027-01-18 06:30\nUnit,min\n"),
        ],
        ["orders"] =
        [
            ("pedidos", "Pedido;Producto;Cantidad;Entrega (h);Prioridad\n1;eje;10;8,5;1\n2;brida;1.200,0;16;2\nTotal;;1210\n"),
            ("rutas", "Producto;Paso;Máquina;Tiempo unitario (min);Preparación (min)\neje;1;torno;2,5;10\neje;2;fresa;1;\nbrida;1;fresa;0,25;5\n"),
        ],
        ["split"] =
        [
            ("steps", "Product,Step,pc/h,Setup\n,,,min\ncap,OP10,60,5\ncap,OP20,7,\n"),
            ("where", "Product,Step,Machine\ncap,OP10,p1;p2\ncap,OP10,saw\ncap,OP20,[1 2]\n"),
            ("orders", "Order,Product,Qty,Priority\n1,cap,10,high\n2,cap,5,low\n"),
            ("centres", "Work centre,Count\nsaw,2\n"),
        ],
        ["flow"] = [("flow", "Job,Saw,Mill,Paint,Due\na,7,3,1,9\nb,4,-,2,\n")],
        ["matrices"] =
        [
            ("machines", "Job\tO1\tO2\tO3\nJ1\t1\t2\t3\nJ2\t3\t1\t-\n"),
            ("times", "Job\tM1\tM2\tM3\nJ1\t5\t6\t7\nJ2\t8\t0\t9\n"),
        ],
    };

    public static TheoryData<string> Layouts => [.. s_layouts.Keys];

    [Theory]
    [MemberData(nameof(Layouts))]
    public Task DamagedCsvGivesAShopOrARefusal(string layout) => Mutator.Run(1000, mutator =>
    {
        var victim = mutator.Pick(s_layouts[layout]);
        var paths = s_layouts[layout].Select(file => file == victim ? Folder.Write($"{file.Name}.csv", mutator.DamageFile(file.Text)) : Folder.Write($"{file.Name}.csv", file.Text));
        AssertUsable(ShopTables.Read(paths, new TableOptions { PriorityOrder = PriorityOrder.OneIsHigh }));
    });

    [Fact]
    public Task ADamagedWorkbookGivesAShopOrARefusal()
    {
        ShopTables.WriteTemplate(Folder.PathOf("template.xlsx"));
        using var template = ZipFile.OpenRead(Folder.PathOf("template.xlsx"));
        Dictionary<string, string>[] samples =
        [
            template.Entries.Where(entry => !entry.FullName.Contains("theme")).ToDictionary(entry => entry.FullName, entry => new StreamReader(entry.Open()).ReadToEnd()),
            WorkbookTests.WithFormulas(),
        ];

        return Mutator.Run(1500, mutator =>
        {
            var parts = new Dictionary<string, string>(mutator.Pick(samples));
            string? victim = mutator.Pick([null, .. parts.Keys, .. parts.Keys.Where(name => name.StartsWith("xl/worksheets/", StringComparison.Ordinal))]);
            if (victim is not null)
                parts[victim] = mutator.Pick([true, false]) ? mutator.Damage(parts[victim]) : DamageValues(parts[victim], mutator);
            AssertUsable(ShopTables.Read([Folder.Write("shop.xlsx", victim is null ? mutator.Damage(Workbooks.Zip(parts)) : Workbooks.Zip(parts))]));
        });
    }

    /// <summary>Changes one value or formula and leaves the XML round it whole.</summary>
    private static string DamageValues(string xml, Mutator mutator)
    {
        var values = Regex.Matches(xml, "(?<=>)[^<]+(?=</)");
        return values.Count > 0 && mutator.Pick(values) is var value ? xml[..value.Index] + mutator.Damage(value.Value) + xml[(value.Index + value.Length)..] : xml;
    }

    private static void AssertUsable(TableReading reading) => Mutator.AssertUsable(reading.Shop);
}
