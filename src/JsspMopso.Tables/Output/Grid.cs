using ClosedXML.Excel;

namespace JsspMopso.Tables;

/// <summary>A table to be written. Its cells are typed, so text is never taken for a formula or a number.</summary>
internal sealed record Grid(string Name, string[] Headers, IEnumerable<XLCellValue[]> Rows);
