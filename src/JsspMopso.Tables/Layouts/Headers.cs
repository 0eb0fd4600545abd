namespace JsspMopso.Tables;

/// <summary>What a header means.</summary>
/// <param name="Field">The meaning.</param>
/// <param name="Unit">The unit of time that it names.</param>
/// <param name="Rank">Of two headers with one meaning, the lower rank is the plainer, and wins.</param>
internal sealed record Meaning(Field Field, Unit? Unit, int Rank);

/// <summary>The headers that are recognised, in English and Spanish.</summary>
internal static class Headers
{
    private static readonly string[] s_fillers =
        ["id", "no", "nr", "n", "num", "number", "numero", "name", "nombre", "code", "codigo", "de", "del", "la", "el", "of", "in", "en", "per", "por", "hh", "mm", "ss"];

    private static readonly Dictionary<string, (Field Field, int Rank)> s_synonyms = new (Field Field, string Names)[]
    {
        (Field.Job, "job jobs trabajo trabajos workorder productionorder ordentrabajo ordenfabricacion ordenproduccion pedido wo ot lot lote batch order orden"),
        (Field.Product, "product producto part item article articulo sku pieza referencia"),
        (Field.Step, "step paso sequence seq secuencia operationsequence opseq stage etapa fase operation op operacion task tarea"),
        (Field.Machine, "machine maquina workcenter workcentre centrotrabajo resource recurso workstation station estacion equipment equipo puesto"),
        (Field.Duration, "duration duracion processingtime processtime proctime runtime operationtime machinetime tiempoproceso tiempoprocesamiento tiempooperacion processing run time tiempo"),
        (Field.UnitTime, "timeunit unittime timepiece runtimeunit runtimepiece rununit cycletime tiempounidad tiempounitario tiempopieza tiempociclo"),
        (Field.SetupTime, "setuptime setup changeovertime changeover tiempopreparacion preparacion tiempocambio cambio alistamiento"),
        (Field.Quantity, "quantity qty orderquantity orderqty cantidad units pieces unidades piezas"),
        (Field.Release, "release releasedate releasetime earlieststart ready readytime readydate arrival arrivaltime liberacion fechaliberacion lanzamiento fechalanzamiento llegada fechallegada disponible"),
        (Field.Due, "due duedate duetime dueby deadline deliverydate fechaentrega entrega fechalimite vencimiento fechavencimiento plazo plazoentrega"),
        (Field.Weight, "weight tardinessweight peso ponderacion"),
        (Field.Priority, "priority prioridad"),
        (Field.Family, "family setupfamily familia"),
        (Field.Pausable, "pausable canpause interruptible interrumpible"),
        (Field.WaitAfter, "waitafter wait waittime espera esperaposterior tiempoespera"),
        (Field.StartedAt, "startedat started actualstart iniciado iniciada inicioreal"),
        (Field.After, "after waitsfor waitfor despues esperaa"),
        (Field.Group, "anyorder anyordergroup stepgroup cualquierorden"),
        (Field.Needs, "needs necesita"),
        (Field.Operator, "operator operators worker workers operario operarios operador"),
        (Field.Tool, "tool tools fixture herramienta utillaje"),
        (Field.Cost, "cost costs coste costo"),
        (Field.From, "from fromfamily desde start starttime startdate inicio fechainicio"),
        (Field.To, "to tofamily hasta a until end endtime enddate fin fechafin"),
        (Field.Days, "days day weekday weekdays dias dia"),
        (Field.Date, "holiday holidays festivo festivos feriado date fecha"),
        (Field.Setting, "setting settings parameter ajuste parametro"),
        (Field.Value, "value valor"),
    }.SelectMany(entry => entry.Names.Split(' ').Select((name, rank) => (name, (entry.Field, rank)))).ToDictionary();

    public static Meaning? Recognize(string header)
    {
        string[] words = Words.Of(header);
        if (Find(words, unit: null) is { } plain)
            return plain;

        var unit = UnitIn(header);
        string[] rest = [.. words.Where(word => Unit.Named(word) is null && !s_fillers.Contains(word))];
        return (unit, rest) switch
        {
            (not null, []) => new Meaning(Field.Duration, unit, int.MaxValue),
            (not null, ["unit" or "piece" or "pc" or "unidad" or "pieza" or "ud"]) => new Meaning(Field.UnitTime, unit, 0),
            _ => Find(rest, unit) ?? (words is ["de"] ? new Meaning(Field.From, null, 0) : null),
        };
    }

    public static Unit? UnitIn(string text) => Words.Of(text).Select(Unit.Named).LastOrDefault(unit => unit is not null);

    private static Meaning? Find(string[] words, Unit? unit) => s_synonyms.TryGetValue(string.Concat(words), out var found) ? new Meaning(found.Field, unit, found.Rank) : null;
}
