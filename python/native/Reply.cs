using System.Numerics;
using System.Runtime.InteropServices;
using System.Text.Json.Nodes;

namespace BetheGen.Native;

/// <summary>What goes back to Python: named values in JSON, and arrays that it copies once it has made room.</summary>
internal sealed unsafe class Reply
{
    private static readonly Dictionary<Type, string> NumpyTypes = new() { [typeof(bool)] = "bool", [typeof(long)] = "int64", [typeof(double)] = "float64", [typeof(Complex)] = "complex128" };

    private readonly JsonObject values = [];
    private readonly List<(Array? Values, long Bytes)> arrays = [];

    /// <summary>What later calls work on, such as a model or some states.</summary>
    public object? Kept { get; init; }

    public JsonNode? this[string name]
    {
        set => values[name] = value;
    }

    /// <summary>Stands in the JSON for an array, with one axis unless a shape is given.</summary>
    public JsonNode? Array<T>(T[]? array, int[]? shape = null)
        where T : unmanaged => array is null ? null : Describe<T>(array, shape ?? [array.Length]);

    public JsonNode Array(double[,] array) => Describe<double>(array, [array.GetLength(0), array.GetLength(1)]);

    /// <summary>JSON has no complex numbers, so one travels as an array with no axis.</summary>
    public JsonNode? Number(Complex? number) => number is { } value ? Array([value], []) : null;

    public void Take(int index, void* destination)
    {
        (Array? array, long bytes) = arrays[index];
        fixed (byte* source = &MemoryMarshal.GetArrayDataReference(array!))
            Buffer.MemoryCopy(source, destination, bytes, bytes);
        arrays[index] = default;
    }

    public string ToJson() => values.ToJsonString();

    private JsonObject Describe<T>(Array array, int[] shape)
        where T : unmanaged
    {
        if (shape.Aggregate(1L, (length, axis) => length * axis) != array.LongLength)
            throw new InvalidOperationException("An array of the reply does not have the length of its shape.");
        arrays.Add((array, array.LongLength * sizeof(T)));
        return new() { ["index"] = arrays.Count - 1, ["dtype"] = NumpyTypes[typeof(T)], ["shape"] = new JsonArray([.. shape.Select(axis => (JsonNode)axis)]) };
    }
}
