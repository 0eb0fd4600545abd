using ClosedXML.Excel;

namespace JsspMopso.Tables;

/// <summary>A result as tables, in the shop's own unit and dates.</summary>
internal sealed class PlanGrids(SolveResult result)
{
    private readonly Shop _shop = result.Shop;
    private readonly Choice _choice = result.Choice ?? Preference.Knee.Choose(result.Front);

    public Grid Front => new(
        "Front",
        ["Schedule", .. result.Objectives.Select(objective => Objective.UnitOf(objective, _shop).Label(objective.Name)), "Chosen"],
        result.Front.Select(XLCellValue[] (solution, index) =>
        [
            index + 1,
            .. result.Objectives.Select(objective => (XLCellValue)Objective.UnitOf(objective, _shop).FromTicks(solution[objective])),
            solution != _choice.Solution ? Blank.Value : _choice.MeetsLimits ? "yes" : "nearest to the limits",
        ]));

    public Grid Operations => new(
        "Schedule",
        ["Job", "Step", "Machine", When("Start"), When("End"), _shop.Unit.Label("Work"), When("Due"), _shop.Unit.Label("Job lateness")],
        Schedule.Operations.Select(XLCellValue[] (work) =>
        [
            work.Operation.Job.Name, work.Operation.Step + 1, work.Machine.Name, When(work.Start), When(work.End), Length(work.Option.Duration),
            When(work.Operation.Job.Due), Length(Schedule.Completion(work.Operation.Job) - work.Operation.Job.Due),
        ]));

    private Schedule Schedule => _choice.Solution.Schedule;

    public Grid WorkList(string name, IEnumerable<Machine> machines) => new(
        name,
        ["Machine", "Position", "Job", "Step", When("Start"), When("End"), _shop.Unit.Label("Work"), _shop.Unit.Label("Setup before"), "Family"],
        machines.Select(Schedule.On).SelectMany(list => list.Select(XLCellValue[] (work, place) =>
        [
            work.Machine.Name, place + 1, work.Operation.Job.Name, work.Operation.Step + 1, When(work.Start), When(work.End), Length(work.Option.Duration),
            Length(place > 0 ? work.Machine.SetupTime(list[place - 1].Operation, work.Operation) : 0), work.Operation.Family is { } family ? family : Blank.Value,
        ])));

    private XLCellValue Length(long? ticks) => ticks is { } known ? _shop.Unit.FromTicks(known) : Blank.Value;

    private string When(string heading) => _shop.Clock is null ? _shop.Unit.Label(heading) : heading;

    // Excel has dates only from 1900 to 9999.
    private XLCellValue When(long? time) =>
        _shop.Clock is { } clock && time >= clock.ToTicks(new DateTime(1901, 1, 1)) && time < clock.ToTicks(new DateTime(9999, 1, 1)) ? clock.ToDateTime(time.Value) : Length(time);
}
