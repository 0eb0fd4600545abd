namespace JsspMopso;

/// <summary>The layouts of shop files.</summary>
public enum ShopFormat
{
    /// <summary>Recognise the layout by its content.</summary>
    Auto,

    /// <summary>Shop JSON, which can state every rule.</summary>
    Json,

    /// <summary>A size line, then a row of machine and duration pairs for each job.</summary>
    Standard,

    /// <summary>Rows as in <see cref="Standard"/>, each beginning with the job's name, and no size line.</summary>
    Labelled,

    /// <summary>The OR-Library's collection of named standard shops.</summary>
    OrLibrary,

    /// <summary>Taillard's Times and Machines matrices, one or more shops to a file.</summary>
    Taillard,

    /// <summary>The flexible job shop's <c>.fjs</c>: for each step, a count of options and then their machines and durations.</summary>
    Flexible,

    /// <summary>A list of jobs in brackets, each a list of (machine, duration) tuples, as in OR-Tools' examples.</summary>
    Tuples,

    /// <summary>Matrices of times and machines, and any due dates, releases and weights, each under its title.</summary>
    Titled,

    /// <summary>The JSON of the Python package job_shop_lib, with its <c>duration_matrix</c> and <c>machines_matrix</c>.</summary>
    JobShopLib,
}
