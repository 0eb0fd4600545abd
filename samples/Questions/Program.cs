using JsspMopso;

// Plan a week once, and then ask what a planner asks next. Each recipe has a file of its own.
var solver = Solver.Builder().Minimize(Objective.TotalTardiness).StopAfterIterations(5).Build();
var plan = solver.Solve(Week.Shop()).Chosen;
Console.WriteLine($"The plan: {plan}");

Editing.Run(plan);
Pinning.Run(plan, solver);
Promising.Run(plan, solver);
WhatIfs.Run(plan, solver);
HowSure.Run(plan);
await Watching.RunAsync(solver);
Counting.Run(plan.Schedule.Shop, solver);
Storing.Run(plan, solver);
