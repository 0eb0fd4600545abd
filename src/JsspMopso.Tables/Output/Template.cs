namespace JsspMopso.Tables;

/// <summary>The workbook to start from.</summary>
internal static class Template
{
    private static readonly DateTime s_monday = new(2027, 1, 18);
    private static readonly GridValue s_none = GridValue.Blank;

    public static Grid[] Sheets { get; } =
    [
        new("Operations",
        [
            "Job", "Step", "Machine", "Duration (min)", "Needs", "Cost", "Family", "Pausable", "Wait after (min)", "After", "Any order",
            "Actual start", "Actual end", "Remaining (min)", "Status", "Material date", "Transfer quantity", "Not after",
            "Max wait (min)", "Blocks", "Load size",
        ],
        [
            ["Bracket", 10, "Saw", 45, "Ben", s_none, s_none, s_none, s_none, s_none, s_none, s_monday.AddHours(6)],
            ["Bracket", 20, "Mill 1", 240, "Ana or Ben", 120],
            ["Bracket", 20, "Mill 2", 270, "Ana or Ben", 90],
            ["Bracket", 30, "Paint", 60, s_none, s_none, "White", "no"],
            ["Hinge", 10, "Mill 1", 120, s_none, s_none, s_none, s_none, 10],
            ["Hinge", 20, "Saw", 30],
            ["Hinge", 30, "Paint", 90, s_none, s_none, "Black", "no"],
            ["Shaft", 10, "Saw", 75],
            ["Shaft", 20, "Mill 1", 300, "Ana or Ben", 150],
            ["Shaft", 20, "Mill 2", 330, "Ana or Ben", 110],
            ["Shaft", 30, "Paint", 45, s_none, s_none, "White", "no"],
            ["Flange", 10, "Mill 2", 150],
            ["Flange", 20, "Paint", 120, s_none, s_none, "Black", "no"],
            ["Gate", 10, "Bench", 60, "Ana or Ben; Jig", s_none, s_none, s_none, s_none, "Hinge; Bracket step 30"],
            ["Gate", 20, "Bench", 20, "Ana", s_none, s_none, s_none, s_none, s_none, "Checks"],
            ["Gate", 30, "Test rig", 30, s_none, s_none, s_none, s_none, s_none, s_none, "Checks"],
        ]),
        new("Jobs", ["Job", "Release", "Due", "Weight", "Hard deadline"],
        [
            ["Bracket", s_monday.AddHours(6), s_monday.AddHours(13), 2],
            ["Hinge", s_monday.AddHours(6), s_monday.AddDays(1).AddHours(10), 1],
            ["Shaft", s_monday.AddHours(7), s_monday.AddDays(1).AddHours(14), 1],
            ["Flange", s_monday.AddHours(6), s_monday.AddDays(1).AddHours(9), 3, s_monday.AddDays(2).AddHours(14)],
            ["Gate", s_monday.AddHours(6), s_monday.AddDays(1).AddHours(14), 2],
        ]),
        new("Shifts", ["Machine", "Days", "From", "To"], [["All", "Mon-Fri", "06:00", "14:00"], ["Mill 2", "Sat", "06:00", "12:00"]]),
        new("Machines", ["Machine", "Count", "Outside", "Efficiency", "Fixed setup (min)", "Setters", "Oven capacity"], [["Saw", 1, "no", "100%"]]),
        new("Resources", ["Resource", "Days", "From", "To", "Shift", "Count"], [["Ana", "Mon-Fri", "07:00", "15:00"], ["Ben", "Mon-Fri", "06:00", "14:00"], ["Jig"]]),
        new("Downtime", ["Machine", "From", "To"], [["Mill 2", s_monday.AddHours(12), s_monday.AddHours(13)], ["All", "2027-01-22", "2027-01-22"]]),
        new("Setups", ["Machine", "From", "To", "Duration (min)"], [["Paint", "Black", "White", 60], ["Paint", "White", "Black", 15]]),
        new("Settings", ["Setting", "Value"], [["Name", "Week 3"], ["Start", s_monday.AddHours(6)], ["Now", s_monday.AddHours(6)], ["Same order", "no"], ["Time zone"]]),
        new("Help", ["How to fill in this workbook"],
        [
            ["Only the Operations sheet is needed, and in it only Job, Machine and Duration. Delete whatever you do not use."],
            ["Operations: steps run in the order of their numbers. A repeated step lists the machines that could do it instead."],
            ["Pausable 'no' keeps a step within one unbroken stretch of work. Wait after is for drying or transport."],
            ["Needs: who or what the step holds while it runs. 'Ana or Ben; Jig' is either of the two, and the jig. List them all in Resources."],
            ["After: the jobs that the step waits for, or their steps. Neighbouring steps with the same word under Any order may run in any order."],
            ["Material date: the step starts no earlier. In Jobs, such a column holds the job's first step."],
            ["Transfer quantity: the next step may start once so many pieces, or a percentage such as 25%, are done. Not after: the step must end by then."],
            ["Max wait: the next step must start within so long. Blocks 'yes': the job stays on its machine until then. Load size: its room in an oven."],
            ["Cost: what is paid if the step runs on that row's machine. It counts in the objective total-cost."],
            ["Progress up to Now in Settings: Actual start, and Actual end or what is Remaining. Status takes done, running or not started, with or without times."],
            ["Jobs: a due date without a time means the end of that day. Weight is what each minute late costs."],
            ["A due date may be missed at a cost, but a Hard deadline may not. If no plan keeps them all, you get the nearest, marked as not feasible."],
            ["Machines: Outside 'yes' runs any number of steps at once. Run times are divided by the Efficiency, and each step pays the Fixed setup."],
            ["With Setters, such as 'Ana or Ben', each setup needs one of them. With an Oven capacity, steps of one family run together as far as they fit."],
            ["Shifts repeat every week. A machine without shifts works round the clock. Downtime without a time takes whole days."],
            ["A date in place of the days gives one extra shift, such as a Saturday. Downtime with a time outranks it."],
            ["Resources: a row for each shift of an operator or tool. One without shifts works round the clock. Downtime may name them too."],
            ["For a crew, give each shift its name and Count. Work then passes from one shift to the next."],
            ["Setups: the time that a machine needs between a step of one family and the next. 'All' stands for any other family, and 'forbidden' for a change that may not be made."],
            ["Settings: Same order 'yes' makes every machine take the jobs in one order, as on a flow line. A Time zone such as Europe/Berlin follows the clock changes."],
            ["To plan: jssp solve THIS-FILE.xlsx --report plan.html --output plan.xlsx"],
            ["To replan: fill in the progress on the plan's Schedule sheet, then jssp replan THIS-FILE.xlsx --from plan.xlsx --now DATE --output new.xlsx"],
        ]),
    ];
}
