using BetheGen.Generator.Graphs;

namespace BetheGen.Generator.Emit;

/// <summary>A vector width: the type that V stands for, and how its operations are written.</summary>
/// <param name="Owner">What stands before the name of a function other than a multiply-add.</param>
/// <param name="Type">What V stands for.</param>
/// <param name="Imports">Where its functions are.</param>
internal sealed record Width(string Owner, string Type, params string[] Imports)
{
    public static Width Scalar { get; } = new("", "global::System.Double", "static global::System.Double");

    public static Width Narrow { get; } = new("", "global::System.Numerics.Vector<double>", "static global::System.Numerics.Vector", "static global::BetheGen.Kernels.Fused");

    public static Width Wide { get; } = new(
        "Vector512.", "global::System.Runtime.Intrinsics.Vector512<double>", "global::System.Runtime.Intrinsics", "static global::System.Runtime.Intrinsics.X86.Avx512F");

    /// <summary>The using directives of its kernels.</summary>
    public string[] Usings => [.. Imports, $"V = {Type}"];

    /// <summary>Whether there are 16 vector registers, and not the 32 of AVX-512.</summary>
    public bool HasFewRegisters => this != Wide;

    // The type argument spares the compiler some sixty overloads at each call.
    public string Broadcast(string value) => this == Scalar ? value : $"{Owner}Create<double>({value})";

    // The JIT leaves the negation of a vector as an instruction of its own. Only x64 has 512 bits, so there the instruction can be named.
    public string MultiplyAdd(bool isNegative, string a, string b, string sum) => this == Wide
        ? $"FusedMultiplyAdd{(isNegative ? "Negated" : "")}({a}, {b}, {sum})"
        : $"MultiplyAddEstimate({(isNegative ? "-" : "")}{a}, {b}, {sum})";

    public string Select(Op test, string condition, string then, string otherwise) => this == Scalar
        ? $"{(test == Op.IfZero ? $"{condition} == 0" : $"IsNegative({condition})")} ? {then} : {otherwise}"
        : $"{Owner}ConditionalSelect({Owner}{(test == Op.IfZero ? "IsZero" : "IsNegative")}({condition}), {then}, {otherwise})";
}
