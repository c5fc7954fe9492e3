namespace BetheGen.Generator.Emit;

/// <summary>A vector width: the type that V stands for, and the class whose static methods the kernels call.</summary>
internal sealed record Width(string Type, string Functions)
{
    public static Width Scalar { get; } = new("global::System.Double", "global::System.Double");

    public static Width Narrow { get; } = new("global::System.Numerics.Vector<double>", "global::System.Numerics.Vector");

    public static Width Wide { get; } = new("global::System.Runtime.Intrinsics.Vector512<double>", "global::System.Runtime.Intrinsics.Vector512");

    // The type argument spares the compiler some sixty overloads at each call.
    public string Broadcast(string value) => this == Scalar ? value : $"Create<double>({value})";

    public string IfNegative(string condition, string then, string otherwise) =>
        this == Scalar ? $"IsNegative({condition}) ? {then} : {otherwise}" : $"ConditionalSelect(IsNegative({condition}), {then}, {otherwise})";
}
