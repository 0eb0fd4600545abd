namespace JsspMopso.Tables.Tests;

public class LayoutTests : TableTest
{
    private const string Machines = "Job,O1,O2\nA,2,1\nB,1,";

    [Fact]
    public void ARepeatedStepMeansAlternativeMachines() =>
        Assert.Equal("A x3 Saw:1 Mill:2|Lathe:3; B Saw:1", Describe(Read("Job,Step,Machine,Duration,Weight\nA,20,Mill,2,1.5\nA,3,Saw,1\nB,1,Saw,1,0.5\nA,20,Lathe,3").Shop));

    [Fact]
    public void OrdersAreJoinedToRoutings()
    {
        var routings = ("routings", "Part,Seq,Work centre,Minutes per unit,Setup (h)\nP,2,Mill,0.25,\nP,1,Saw,2,0.5\nunused,1,Laser,1,1");

        Assert.Equal("min 7 due 90 Saw:42 Mill:1.5; 8 Saw:32 Mill:0.25", Describe(ReadFiles(null, ("orders", "Order,Part,Qty,Due (min)\n7,P,6,90\n8,p,1"), routings).Shop));
        AssertRefused(() => ReadFiles(null, ("orders", "Order,Part,Qty\n7,Q,6"), routings), "Cell B2", "no routing for the product 'Q'");
    }

    [Theory]
    [InlineData("Job,O1,O2\nB,7,\nA,5,6", TimesBy.Auto)]
    [InlineData("O2,Notes,Job,O1\n6,rush,A,5\n,,B,7\n6,,Total,12", TimesBy.Auto)]
    [InlineData("Job,M1,M2\nA,6,5\nB,7,0", TimesBy.Auto)]
    [InlineData(",1,2\nA,6,5\nB,7,", TimesBy.Machine)]
    [InlineData(",1,2\nA,5,6\nB,7,", TimesBy.Step)]
    public void TheHeaderSaysWhetherTimesAreByStepOrByMachine(string times, TimesBy stated) => Assert.Equal(
        "A due 9 M2:5 M1:6; B M1:7",
        Describe(ReadFiles(new TableOptions { TimesBy = stated }, ("times", times), ("machines", Machines), ("due", "Job,Due date\nA,9")).Shop));

    [Fact]
    public void MatricesMayNameTheirMachines() =>
        Assert.Equal("h A Mill:5 Saw:0.5", Describe(ReadFiles(null, ("a", "Job,Step 1,Step 2\nA,Mill,Saw"), ("b", "Time (h),Saw,Mill\nA,0.5,5")).Shop));

    [Theory]
    [InlineData("times", "Job,1,2\nA,5,6\nB,7,", "timesBy")]
    [InlineData("times", "Job,O1,O2\nA,5,6", "Job 'B' has no row")]
    [InlineData("times", "Job,O1,O2\nA,5,6\nB,7,8", "Cell C3: Job 'B' has a time here")]
    [InlineData("routes", "Job,O1,O2\nA,5,6\nB,7,", "which matrix")]
    public void MatricesThatDoNotFitAreRefused(string name, string times, string expected) => AssertRefused(() => ReadFiles(null, ("machines", Machines), (name, times)), expected);

    [Fact]
    public void AStrayWordAmongNumberedMachinesIsRefused() =>
        AssertRefused(() => ReadFiles(null, ("machines", "Job,O1,O2\nA,n/a,1\nB,1,2"), ("times", "Job,O1,O2\nA,5,6\nB,7,8")), "Cell B2", "not a number");

    [Fact]
    public void FurtherTablesStateEveryRule()
    {
        Folder.Write("a.csv", "Trabajo;Máquina;Minutos;Familia;Pausable;Espera (min);Iniciado\nA;Horno;30;Rojo;no;15;18/01/2027 06:10\nB;Horno;20;azul");
        Folder.Write("turnos.csv", "Máquina;Días;Desde;Hasta\ntodas;viernes a lunes, miércoles;06:00;14:00");
        Folder.Write("paradas.csv", "Máquina;Inicio;Fin\nHorno;18/01/2027 08:00;18/01/2027 09:00");
        Folder.Write("festivos.csv", "Festivo\n20/01/2027");
        Folder.Write("cambios.csv", "Máquina;De;A;Tiempo (h)\nhorno;rojo;Azul;0,5");
        Folder.Write("ajustes.csv", "Ajuste;Valor\nNombre;Semana\nInicio;18/01/2027 06:00\nAhora;18/01/2027 06:20");
        Folder.Write("notas.csv", "Llamar a compras");

        var reading = ShopTables.Read([Folder.Root]);

        Assert.Equal(
            ShopFile.ToJson(ShopFile.Parse("""
                { "name": "Semana", "start": "2027-01-18T06:00", "tick": "minute", "now": 20,
                  "machines": [{ "name": "Horno", "unavailable": [[120, 180]], "holidays": ["2027-01-20"], "setups": [{ "from": "Rojo", "to": "azul", "duration": 30 }],
                    "shifts": [{ "days": ["fri", "sat", "sun", "mon", "wed"], "from": "06:00", "to": "14:00" }] }],
                  "jobs": [
                    { "name": "A", "operations": [{ "machine": "Horno", "duration": 30, "family": "Rojo", "pausable": false, "waitAfter": 15, "startedAt": 10 }] },
                    { "name": "B", "operations": [{ "machine": "Horno", "duration": 20, "family": "azul" }] }] }
                """)),
            ShopFile.ToJson(reading.Shop));
        Assert.Contains(reading.Notes, note => note.StartsWith("Ignored notas.csv", StringComparison.Ordinal));
    }

    [Fact]
    public void TheTemplateUsesEveryRule()
    {
        ShopTables.WriteTemplate(Folder.PathOf("shop.xlsx"));
        string json = ShopFile.ToJson(ShopTables.Read([Folder.PathOf("shop.xlsx")]).Shop);

        Assert.All("release due weight options family pausable waitAfter startedAt unavailable shifts setups".Split(' '), field => Assert.Contains($"\"{field}\"", json));
    }

    [DataTheory]
    [InlineData("operations.csv", "operations", "18 4, 20 3, 22 2")]
    [InlineData("taller.csv", null, "18 4, 20 3, 22 2")]
    [InlineData("orders-and-routings", "orders-and-routings", "455 110")]
    public void TheSamplesGiveTheirExpectedShopsAndFronts(string path, string? expected, string front)
    {
        var shop = ShopTables.Read([Folders.Instance($"tables/{path}")]).Shop;

        var solver = Solver.Builder().Minimize(Objective.Makespan, Objective.MaxLateness).StopAfterIterations(5).Build();
        Assert.Equal(front, string.Join(", ", solver.Solve(shop).Values().Select(point => string.Join(' ', point))));
        if (expected is not null)
            Assert.Equal(Describe(ShopFile.Read(Folders.Instance($"tables/{expected}.expected.json"))), Describe(shop.ToBuilder().Unit(TimeUnit.Tick).Build()).Replace("min ", "", StringComparison.Ordinal));
    }

    [DataFact]
    public void TheSampleMatricesAreFt10()
    {
        var shop = ShopTables.Read([Folders.Instance("tables/two-matrices.xlsx")]).Shop;

        Assert.Equal(919, shop.Jobs[0].Due);
        Assert.Equal([[930]], Solver.Builder().Minimize(Objective.Makespan).StopAfterIterations(30).Build().Solve(shop).Values());
    }
}
