using static BetheGen.Benchmarks.Workload;

namespace BetheGen.Benchmarks;

/// <summary>What is timed. A name gives the kernel, the spins, and N or N×M.</summary>
internal static partial class Workloads
{
    /// <summary>The baseline's nine workloads, and then four on other shapes.</summary>
    public static Workload[] WithBaseline { get; } =
    [
        new("equations-12x6", Kernel.Equations, options => new Half12(Chain(12), options)),
        new("eigenvalues-12x6", Kernel.Eigenvalues, options => new Half12(Chain(12), options)),
        new("coefficients-12x6", Kernel.Coefficients, options => new Half12(Chain(12), options)),
        new("transfer-half-10", Kernel.Transfer, options => new Half10(Chain(10), options)),
        new("transfer-half-16", Kernel.Transfer, options => new Half16(Chain(16), options)),
        new("transfer-half-22", Kernel.Transfer, options => new Half22(Chain(22), options)),
        new("transfer-one-10", Kernel.Transfer, options => new One10(Chain(10), options)),
        new("transfer-mixed-8", Kernel.Transfer, options => new Mixed8(Chain(8), options)),
        new("vector-half-16x8", Kernel.Vector, options => new Half16(Chain(16), options)),
        new("equations-mixed-11x5", Kernel.Equations, options => new Mixed11(Chain(11), options)),
        new("vector-mixed-11x5", Kernel.Vector, options => new Mixed11(Chain(11), options)),
        new("transfer-3halves-7", Kernel.Transfer, options => new ThreeHalves7(Chain(7), options)),
        new("transfer-half-19", Kernel.Transfer, options => new Half19(Chain(19), options)),
    ];

    public static Workload[] WithInterpreter { get; } =
    [
        new("one-equation-12x6", Kernel.OneEquation, options => new Half12(Chain(12), options)),
        new("one-eigenvalue-12x6", Kernel.OneEigenvalue, options => new Half12(Chain(12), options)),
        new("one-jacobian-12x6", Kernel.OneJacobian, options => new Half12(Chain(12), options)),
        new("gaudin-f-12x6", Kernel.Equations, options => new Gaudin12(Gaudin(12), options)),
        new("gaudin-chi-12x6", Kernel.Eigenvalues, options => new Gaudin12(Gaudin(12), options)),
        new("gaudin-tau-12", Kernel.Transfer, options => new Gaudin12(Gaudin(12), options)),
    ];

    public static Workload[] Lengths { get; } =
    [
        new("transfer-half-12", Kernel.Transfer, options => new Half12(Chain(12), options)),
        .. WithBaseline.Where(workload => workload.Name is "transfer-half-16" or "transfer-half-19" or "transfer-half-22").OrderBy(workload => workload.Name),
        new("transfer-half-24", Kernel.Transfer, options => new Half24(Chain(24), options)),
    ];

    [SpinChain(Sites = 10, Boundary = Boundary.Triangular)]
    private sealed partial class Half10;

    [SpinChain(Sites = 12, Magnons = 6, Boundary = Boundary.Triangular)]
    private sealed partial class Half12;

    [SpinChain(Sites = 16, Magnons = 8, Boundary = Boundary.Triangular)]
    private sealed partial class Half16;

    [SpinChain(Sites = 19, Boundary = Boundary.Triangular)]
    private sealed partial class Half19;

    [SpinChain(Sites = 22, Boundary = Boundary.Triangular)]
    private sealed partial class Half22;

    [SpinChain(Sites = 24, Boundary = Boundary.Triangular)]
    private sealed partial class Half24;

    [SpinChain(Sites = 10, Spin = 1, Boundary = Boundary.Triangular)]
    private sealed partial class One10;

    [SpinChain(Sites = 7, Spin = 1.5, Boundary = Boundary.Triangular)]
    private sealed partial class ThreeHalves7;

    [SpinChain(Spins = [0.5, 1, 1.5, 0.5, 1, 1.5, 0.5, 2], Boundary = Boundary.Triangular)]
    private sealed partial class Mixed8;

    [SpinChain(Spins = [1, 0.5, 1, 0.5, 1, 0.5, 1, 0.5, 1, 0.5, 1], Magnons = 5, Boundary = Boundary.Triangular)]
    private sealed partial class Mixed11;

    [GaudinModel(Sites = 12, Magnons = 6, Boundary = Boundary.Triangular)]
    private sealed partial class Gaudin12;
}
