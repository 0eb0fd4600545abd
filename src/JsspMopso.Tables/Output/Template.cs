using ClosedXML.Excel;

namespace JsspMopso.Tables;

/// <summary>The workbook to start from.</summary>
internal static class Template
{
    private static readonly DateTime s_monday = new(2027, 1, 18);
    private static readonly XLCellValue s_none = Blank.Value;

    public static Grid[] Sheets { get; } =
    [
        new("Operations", ["Job", "Step", "Machine", "Duration (min)", "Family", "Pausable", "Wait after (min)", "Started at"],
        [
            ["Bracket", 10, "Saw", 45, s_none, s_none, s_none, s_monday.AddHours(6)],
            ["Bracket", 20, "Mill 1", 240],
            ["Bracket", 20, "Mill 2", 270],
            ["Bracket", 30, "Paint", 60, "White", "no"],
            ["Hinge", 10, "Mill 1", 120, s_none, s_none, 10],
            ["Hinge", 20, "Saw", 30],
            ["Hinge", 30, "Paint", 90, "Black", "no"],
            ["Shaft", 10, "Saw", 75],
            ["Shaft", 20, "Mill 1", 300],
            ["Shaft", 20, "Mill 2", 330],
            ["Shaft", 30, "Paint", 45, "White", "no"],
            ["Flange", 10, "Mill 2", 150],
            ["Flange", 20, "Paint", 120, "Black", "no"],
        ]),
        new("Jobs", ["Job", "Release", "Due", "Weight"],
        [
            ["Bracket", s_monday.AddHours(6), s_monday.AddHours(13), 2],
            ["Hinge", s_monday.AddHours(6), s_monday.AddDays(1).AddHours(10), 1],
            ["Shaft", s_monday.AddHours(7), s_monday.AddDays(1).AddHours(14), 1],
            ["Flange", s_monday.AddHours(6), s_monday.AddDays(1).AddHours(9), 3],
        ]),
        new("Shifts", ["Machine", "Days", "From", "To"], [["All", "Mon-Fri", "06:00", "14:00"], ["Mill 2", "Sat", "06:00", "12:00"]]),
        new("Downtime", ["Machine", "From", "To"], [["Mill 2", s_monday.AddHours(12), s_monday.AddHours(13)], ["All", "2027-01-22", "2027-01-22"]]),
        new("Setups", ["Machine", "From", "To", "Duration (min)"], [["Paint", "Black", "White", 60], ["Paint", "White", "Black", 15]]),
        new("Settings", ["Setting", "Value"], [["Name", "Week 3"], ["Start", s_monday.AddHours(6)], ["Now", s_monday.AddHours(6)]]),
        new("Help", ["How to fill in this workbook"],
        [
            ["Only the Operations sheet is needed, and in it only Job, Machine and Duration. Delete whatever you do not use."],
            ["Operations: steps run in the order of their numbers. A repeated step lists the machines that could do it instead."],
            ["Pausable 'no' keeps a step within one unbroken stretch of work. Wait after is for drying or transport."],
            ["Started at pins work that has begun, at or before Now in Settings."],
            ["Jobs: a due date without a time means the end of that day. Weight is what each minute late costs."],
            ["Shifts repeat every week. A machine without shifts works round the clock. Downtime without a time takes whole days."],
            ["Setups: the time that a machine needs between a step of one family and the next."],
            ["To plan: jssp solve THIS-FILE.xlsx --report plan.html --output plan.xlsx"],
        ]),
    ];
}
