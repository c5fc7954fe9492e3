using System.Globalization;
using System.Numerics;
using System.Text.Json;
using BetheGen.Requests;

namespace BetheGen.Native;

/// <summary>An argument that Python would call a TypeError.</summary>
internal sealed class WrongTypeException(string message) : Exception(message);

/// <summary>The arguments of an operation, as _encoding.py wrote them. One that is missing or None reads as null.</summary>
internal sealed class Arguments(string json)
{
    private readonly JsonElement all = JsonElement.Parse(json);

    public int? Integer(string name) => Find(name) is { } value ? ToInteger(name, value) : null;

    public double? Real(string name) => Find(name) is { } value ? ToReal(name, value) : null;

    public Complex? Number(string name) => Find(name) is { } value ? ToNumber(name, value) : null;

    public int[]? Integers(string name) => List(name, ToInteger);

    public double[]? Reals(string name) => List(name, ToReal);

    public Complex[]? Numbers(string name) => List(name, ToNumber);

    public bool Flag(string name) => Find(name) is { } value && (value.ValueKind is JsonValueKind.True or JsonValueKind.False ? value.GetBoolean() : throw Wrong(name, value, "True or False"));

    public string? Text(string name) => Find(name) is { } value ? (value.ValueKind == JsonValueKind.String ? value.GetString() : throw Wrong(name, value, "a string")) : null;

    /// <summary>What the call of a handle kept.</summary>
    public T Kept<T>(string name) => Handles.Kept<T>(all.GetProperty(name).GetInt64());

    public static WrongTypeException Missing(string name) => new($"{name} is None; give a value.");

    private JsonElement? Find(string name) => all.TryGetProperty(name, out JsonElement value) && value.ValueKind != JsonValueKind.Null ? value : null;

    // A single value stands for a list of one.
    private T[]? List<T>(string name, Func<string, JsonElement, T> read) => Find(name) switch
    {
        null => null,
        { ValueKind: JsonValueKind.Array } list => [.. list.EnumerateArray().Select((value, index) => read($"{name}[{index}]", value))],
        { } value => [read(name, value)],
    };

    private static int ToInteger(string name, JsonElement value) =>
        value.ValueKind != JsonValueKind.Number || value.GetRawText().AsSpan().ContainsAny('.', 'e') ? throw Wrong(name, value, "an integer")
        : value.TryGetInt32(out int integer) ? integer : throw new RefusalException(name, $"{value} is out of range.");

    private static double ToReal(string name, JsonElement value) => ToNumber(name, value) is { Imaginary: 0 } number ? number.Real : throw Wrong(name, value, "a real number");

    private static Complex ToNumber(string name, JsonElement value) => value.ValueKind switch
    {
        JsonValueKind.Number => value.GetDouble(),
        JsonValueKind.Object => new Complex(Part(value, "real"), Part(value, "imag")),
        _ => throw Wrong(name, value, "a number"),
    };

    private static double Part(JsonElement number, string name) => double.Parse(number.GetProperty(name).GetString()!, CultureInfo.InvariantCulture);

    private static WrongTypeException Wrong(string name, JsonElement value, string wanted)
    {
        string given = value.ValueKind switch
        {
            JsonValueKind.Array => "a list",
            JsonValueKind.Object => Part(value, "imag") == 0 ? value.GetProperty("real").GetString()! : "complex",
            JsonValueKind.Null => "None",
            JsonValueKind.String => value.GetRawText(),
            _ => value.ToString(),
        };
        return new($"{name} is {given}; give {wanted}.");
    }
}
