using System.Text.Json;

namespace BetheGen.Tool;

/// <summary>One flat object. Its arrays all have a row for each state and its other values are single, which is what pandas takes as a table.</summary>
internal static class JsonFormat
{
    // JSON has no word for infinity. This is a number in its grammar, and readers round it to infinity.
    private const string Infinity = "1e999";

    private const int MostPending = 1 << 16;

    public static void Write(Stream stream, Report report)
    {
        // The writer escapes all but ASCII, so that a reader in any locale takes the file.
        using var json = new Utf8JsonWriter(stream, new() { Indented = true, NewLine = "\n" });
        json.WriteStartObject();
        foreach (Field field in report.Facts.SelectMany(fact => fact.Shape is [] ? [fact] : fact.Slices()).Concat(report.Columns).SelectMany(field => field.Parts()))
        {
            json.WritePropertyName(field.Name);
            Write(json, field, depth: 0, index: 0);
        }

        json.WriteEndObject();
        json.Flush();
        stream.WriteByte((byte)'\n');
    }

    private static void Write(Utf8JsonWriter json, Field field, int depth, int index)
    {
        if (depth < field.Shape.Length)
        {
            json.WriteStartArray();
            for (int i = 0; i < field.Shape[depth]; i++)
                Write(json, field, depth + 1, (index * field.Shape[depth]) + i);
            json.WriteEndArray();
        }
        else if (field.Values is string[] texts)
        {
            json.WriteStringValue(texts[index]);
        }
        else
        {
            json.WriteRawValue(field.Values is bool[] flags ? (flags[index] ? "true" : "false") : field.Text(index, Infinity, missing: "null"), skipInputValidation: true);
        }

        if (json.BytesPending > MostPending)
            json.Flush();
    }
}
