using System.Runtime.InteropServices;

namespace JsspMopso.OrTools.Tests;

/// <summary>The HiGHS solver that ships inside OR-Tools, called directly so that its own reader judges the LP file.</summary>
internal static class Highs
{
    private const int Optimal = 7;

    private static readonly nint s_library = Load();

    private delegate nint Create();

    private delegate void Destroy(nint highs);

    private delegate int Call(nint highs);

    private delegate int CallWithText(nint highs, [MarshalAs(UnmanagedType.LPUTF8Str)] string text);

    private delegate int SetFlag(nint highs, [MarshalAs(UnmanagedType.LPUTF8Str)] string name, int value);

    private delegate double GetNumber(nint highs);

    public static double Minimum(string path)
    {
        nint highs = Function<Create>("create")();
        try
        {
            Function<SetFlag>("setBoolOptionValue")(highs, "output_flag", 0);
            Assert.Equal(0, Function<CallWithText>("readModel")(highs, path));
            Assert.Equal(0, Function<Call>("run")(highs));
            Assert.Equal(Optimal, Function<Call>("getModelStatus")(highs));
            return Function<GetNumber>("getObjectiveValue")(highs);
        }
        finally
        {
            Function<Destroy>("destroy")(highs);
        }
    }

    private static T Function<T>(string name) => Marshal.GetDelegateForFunctionPointer<T>(NativeLibrary.GetExport(s_library, $"Highs_{name}"));

    private static nint Load()
    {
        string system = OperatingSystem.IsWindows() ? "win" : OperatingSystem.IsMacOS() ? "osx" : "linux";
        string folder = Path.Combine(AppContext.BaseDirectory, "runtimes", $"{system}-{RuntimeInformation.ProcessArchitecture}".ToLowerInvariant(), "native");
        return NativeLibrary.Load(Directory.GetFiles(folder, "*highs*").Single());
    }
}
