using static System.Runtime.InteropServices.MemoryMarshal;
using Input = System.ReadOnlySpan<BetheGen.Kernels.Packet<double>>;
using Output = System.Span<BetheGen.Kernels.Packet<double>>;
using Shared = System.ReadOnlySpan<BetheGen.Kernels.Number>;

namespace BetheGen.Kernels;

/// <summary>The scalar kernels, with a careful twin in place of each that has one.</summary>
internal sealed class CarefulKernels(LaneKernels<double> scalar, ComplexKernels twins) : LaneKernels<double>
{
    public override void Key(Input point, Output result) => scalar.Key(point, result);

    public override void Eigenvalue(Input point, Shared sites, Shared roots, Output result) => twins.Eigenvalue(Read(point), Read(sites), Read(roots), Write(result));

    public override void Equation(Input point, Shared sites, Input others, Output result) => twins.Equation(Read(point), Read(sites), Read(others), Write(result));

    public override void FirstOrder(Input point, Shared sites, Input others, Output result, Output work) =>
        twins.FirstOrder(Read(point), Read(sites), Read(others), Write(result), Write(work));

    public override void HigherOrders(Input firstOrder, Output result) => scalar.HigherOrders(firstOrder, result);

    private static ReadOnlySpan<Complex> Read<T>(ReadOnlySpan<T> values)
        where T : struct => Cast<T, Complex>(values);

    private static Span<Complex> Write(Output values) => Cast<Packet<double>, Complex>(values);
}
