namespace BetheGen.Tool;

/// <summary>A line of names, and then only numbers. Each fact that is one number is a column too, so that files of a sweep can be joined.</summary>
internal static class CsvFormat
{
    public static void Write(Stream stream, Report report)
    {
        Field[] columns = [.. report.Columns.SelectMany(column => column.Shape.Length == 2 ? column.Slices() : [column]).SelectMany(column => column.Parts())];
        Field[] facts = [.. report.Facts.Where(fact => fact is { Shape: [], Values: not string[] }).SelectMany(fact => fact.Parts())];
        string constant = string.Join(',', facts.Select(fact => Text(fact, 0)));
        using var file = new StreamWriter(stream, leaveOpen: true) { NewLine = "\n" };
        file.WriteLine(string.Join(',', columns.Concat(facts).Select(field => field.Name)));
        for (int row = 0; row < columns[0].Shape[0]; row++)
            file.WriteLine(string.Join(',', columns.Select(column => Text(column, row)).Append(constant)));
    }

    private static string Text(Field field, int row) => field.Text(row, infinity: "inf", missing: "nan");
}
