using System.Runtime.InteropServices;
using BetheGen.Kernels;

namespace BetheGen;

/// <summary>The chain with full reflection matrices. It conserves no magnons, so its one sector is the whole space, and a state has Σ 2s roots.</summary>
internal sealed class GeneralChain(ChainShape shape, ChainParameters parameters) : OpenChain(shape, parameters)
{
    public override CallChecks Calls { get; } = new(shape, hasTable: false);

    public override BigInteger StateCount => Shape.TwiceSpins.ToArray().CountBy(top => top).Aggregate(BigInteger.One, (count, spin) => count * BigInteger.Pow(spin.Key + 1, spin.Value));

    public override bool KeepsMagnons => false;

    public override StockKernels Stock { get; } = new GeneralChainStock();

    public override int Contract => KernelContract.GeneralAnsatz;

    // Every term of H is traceless.
    public override (Complex Mean, double Size)? MeanEnergy => Couplings is { } known ? (0, known.Size) : null;

    private PlainComplex[][] Ratios => field ??= GeneralVector.Ratios(this, PlainComplex.From(Parameters.Eta),
        PlainComplex.From(Parameters.Left.Phi == 0 ? 0 : Parameters.Left.Phi / Parameters.Left.Sigmas(Plane.IsRational).SigmaBar), site => PlainComplex.From(Sites[site] + Shift));

    public override ChainFamily With(ChainShape shape, ChainParameters parameters) => new GeneralChain(shape, parameters);

    public override ParameterValues Values(StockShape layout) => new(layout.SortedSpins, Parameters)
    {
        Levels = [.. Sites.SelectMany((alpha, site) => Enumerable.Range(0, Shape.TwiceSpins[site] + 1).Select(level => alpha + Shift + ((level - Shape.Spins[site]) * Parameters.Eta)))],
    };

    public override (Complex Value, double Size) Trace(Complex lambda) => ChainTrace.Whole(this, lambda);

    public override Routes Routes() => new GeneralRoutes(this);

    public override RootState? WithStrings(Complex[] guess) => new GeneralRoutes(this).Near(guess) is { } state && Spurious(state.Finite, hasZeroAtOrigin: false) is null ? state : null;

    // The roots need more digits than a double has.
    public override IEnumerable<Complex[]> Vectors(IBetheModel model, Complex[] roots) => WithStrings(roots)?.Vectors?.Invoke(model) ?? base.Vectors(model, roots);

    public override Complex LogEigenvalue(IBetheModel model, Complex lambda, Complex[] roots) => Complex.Log(model.Eigenvalue(lambda, roots));

    public override int Reference(Span<Complex> result)
    {
        GeneralVector.Reference(Ratios, MemoryMarshal.Cast<Complex, PlainComplex>(result));
        return RootCount;
    }
}
