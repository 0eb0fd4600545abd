namespace JsspMopso;

/// <summary>A shop in the form that the search reads. The shop keeps it, and knows nothing else of it.</summary>
internal interface ICompiledShop;
