using Board;
using JsspMopso;

// A planning board for one planner, on loopback. It takes --shop FILE, --seconds N or --iterations N, and --urls.
try
{
    BoardApp.Create(args).Run();
    return 0;
}
catch (InvalidInputException fault)
{
    Console.Error.WriteLine(fault.Message);
    return 2;
}
