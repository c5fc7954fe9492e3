namespace BetheGen.Tool;

/// <summary>A named array, as a file holds it.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Values">Of bool, int, double, Complex or string, one row after the other.</param>
/// <param name="Shape">Its lengths; none for a single value.</param>
internal sealed record Field(string Name, Array Values, params int[] Shape)
{
    public static Field One<T>(string name, T value) => new(name, new[] { value });

    public static Field List<T>(string name, T[] values) => new(name, values, values.Length);

    /// <summary>The field, or its two parts if it is complex: text has no such numbers. The real part of an energy keeps the name, which is then in every file.</summary>
    public Field[] Parts() => Values is not Complex[] numbers ? [this] :
    [
        this with { Name = Name == "energy" ? Name : Name + "_re", Values = Array.ConvertAll(numbers, z => z.Real) },
        this with { Name = Name + "_im", Values = Array.ConvertAll(numbers, z => z.Imaginary) },
    ];

    /// <summary>A field for each place along the last length, with the names name_1, name_2 and so on.</summary>
    public IEnumerable<Field> Slices() => Enumerable.Range(0, Shape[^1]).Select(place =>
    {
        Array slice = Array.CreateInstanceFromArrayType(Values.GetType(), Values.Length / Shape[^1]);
        for (int row = 0; row < slice.Length; row++)
            Array.Copy(Values, (row * Shape[^1]) + place, slice, row, 1);
        return new Field($"{Name}_{place + 1}", slice, Shape[..^1]);
    });

    /// <summary>A number that is not complex, with the digits that read back as the same double. A double always has a point or an exponent.</summary>
    public string Text(int index, string infinity, string missing) => Values switch
    {
        double[] numbers => numbers[index] switch
        {
            double.NaN => missing,
            double.PositiveInfinity => infinity,
            double.NegativeInfinity => "-" + infinity,
            var number => $"{number:R}" is var text && text.AsSpan().ContainsAny('.', 'E') ? text : text + ".0",
        },
        bool[] flags => flags[index] ? "1" : "0",
        _ => $"{((int[])Values)[index]}",
    };
}
