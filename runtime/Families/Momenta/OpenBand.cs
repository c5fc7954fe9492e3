using System.Runtime.CompilerServices;
using BetheGen.Kernels;

namespace BetheGen;

/// <summary>
/// The equations of an open chain's real momenta: Z(k_i) = π I_i, with the counting function
/// Z(k) = (N − 1) k + Σ_ends arg(e^(ik) − a) − Σ_j Θ(k, e_j), where e = cos k + Δ and Θ = arg(e + e_j + 2Δ e_j e^(ik)).
/// </summary>
internal sealed class OpenBand(RealOpenChain chain, double[] numbers) : RealRootEquations(numbers, chain.Cancellation)
{
    private double[][] boundPhases = [];
    private double[][]? keptPhases;

    public RealOpenChain Chain { get; set; } = chain;

    /// <summary>e for each root that is not among the real momenta.</summary>
    public Complex[] BoundDepths { get; set; } = [];

    /// <summary>e for each real momentum, as of <see cref="UpdateDepths"/> or the last evaluation.</summary>
    public double[] Depths { get; } = new double[numbers.Length];

    /// <summary>The imaginary parts of the residuals, which vanish once the complex roots are in exact conjugate pairs.</summary>
    public double[] ImaginaryResiduals { get; } = new double[numbers.Length];

    /// <summary>The derivatives of the residuals by each of <see cref="BoundDepths"/>.</summary>
    public Complex[][] ByBound { get; private set; } = [];

    /// <summary>The derivatives of the residuals by each <see cref="Coupling"/>.</summary>
    public double[][] ByCoupling { get; } = [.. Enum.GetValues<Coupling>().Select(_ => new double[numbers.Length])];

    protected override (double From, double To) Range => (0, PassesEdge && (Chain.IsFree || Numbers.LastOrDefault() > Chain.Numbers.Last) ? Math.PI : Chain.BandEdge);

    private bool IsFree => PassesEdge && Chain.IsFree;

    /// <summary>Sets the momenta to a first guess.</summary>
    public void Guess()
    {
        double range = Chain.Magnons + Math.Max(Chain.Headroom, 0.25);
        for (int i = 0; i < Momenta.Length; i++)
        {
            Momenta[i] = Numbers[i] < range && !IsFree ? Chain.GuessMomentum(Numbers[i] / range)
                : Chain.IsFree ? Math.PI * Numbers[i] / (Chain.Sites + 1) : Chain.BandEdge + ((Math.PI - Chain.BandEdge) / Chain.Sites);
        }
    }

    /// <summary>Z(k) for a further root among the real momenta.</summary>
    public double Count(double k)
    {
        (double sin, double cos) = Math.SinCos(k);
        double depth = RealChain.CosPlus(k, Chain.Delta), count = ((Chain.Sites - 1) * k) + End(k, Chain.LeftLevel).Phase + End(k, Chain.RightLevel).Phase;
        foreach (double other in Depths)
        {
            MomentumKernels.OpenPair(sin, cos, depth, other, Chain.Delta, out double x, out double y, out _, out _, out _);
            count -= Math.Atan2(y, x);
        }

        return count;
    }

    /// <summary>Makes the phases of the bound roots continuous from the last evaluation on: a complex root can cross a branch cut.</summary>
    public void KeepBranches() => keptPhases = boundPhases;

    public void UpdateDepths()
    {
        for (int i = 0; i < Depths.Length; i++)
            Depths[i] = RealChain.CosPlus(Momenta[i], Chain.Delta);
    }

    public double LogSquares() => Pairs.LogSquares(new Pair(Chain.Delta, IsFree));

    protected override void Fill()
    {
        Pairs.Sum(new Pair(Chain.Delta, IsFree), Chain);
        UpdateDepths();
        Array.Clear(ImaginaryResiduals);
        boundPhases = [.. BoundDepths.Select(_ => new double[Depths.Length])];
        ByBound = [.. BoundDepths.Select(_ => new Complex[Depths.Length])];
        for (int i = 0; i < Depths.Length; i++)
            FillRow(i);
    }

    // arg(e^(ik) − a), and its derivatives by k and by a.
    private static (double Phase, double ByMomentum, double ByLevel) End(double k, double level)
    {
        MomentumKernels.End(Math.Sin(k), Math.Cos(k), RealChain.CosPlus(k, -level), out double phase, out double byMomentum, out double byLevel);
        return (phase, byMomentum, byLevel);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillRow(int i)
    {
        double k = Momenta[i], sin = Math.Sin(k), cos = Math.Cos(k), depth = Depths[i], delta = Chain.Delta;
        double phase = Pairs.Phases[i], byMomentum = Pairs.Slopes[i], byDelta = Pairs.ByDelta[i];

        // Bound roots are real or come in conjugate pairs, so their imaginary parts cancel in each sum.
        for (int j = 0; j < BoundDepths.Length && !IsFree; j++)
        {
            MomentumKernels.OpenPair(sin, cos, depth, BoundDepths[j], delta, out Complex x, out Complex y, out Complex pairByMomentum, out Complex byOther, out Complex pairByDelta);
            Complex log = Complex.Log(x + (Complex.ImaginaryOne * y)) - Complex.Log(x - (Complex.ImaginaryOne * y));
            double turns = keptPhases is null ? 0 : Math.Round((keptPhases[j][i] - (log.Imaginary / 2)) / Math.PI);
            phase += boundPhases[j][i] = (log.Imaginary / 2) + (turns * Math.PI);
            ImaginaryResiduals[i] += log.Real / 2;
            (byMomentum, byDelta, ByBound[j][i]) = (byMomentum + pairByMomentum.Real, byDelta + pairByDelta.Real, -byOther);
        }

        var (left, right) = (End(k, Chain.LeftLevel), End(k, Chain.RightLevel));
        SetRow(i, ((Chain.Sites - 1) * k) + left.Phase + right.Phase - phase - (Math.PI * Numbers[i]), Chain.Sites - 1 + left.ByMomentum + right.ByMomentum - byMomentum);
        ByCoupling[(int)Coupling.LeftLevel][i] = left.ByLevel;
        ByCoupling[(int)Coupling.RightLevel][i] = right.ByLevel;
        ByCoupling[(int)Coupling.Delta][i] = -byDelta;
        ByCoupling[(int)Coupling.Sites][i] = k;
    }

    private readonly struct Pair(double delta, bool isFree) : IPair
    {
        public static bool HasMirror => true;

        public Momentum Prepare(double k) => new(k, Math.Sin(k), Math.Cos(k), RealChain.CosPlus(k, delta));

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public PairPhase Of(in Momentum own, in Momentum other)
        {
            MomentumKernels.OpenPair(own.Sin, own.Cos, own.Depth, other.Depth, delta, out double x, out double y, out double byMomentum, out double byOther, out double byDelta);
            return isFree ? default : new(Math.Atan2(y, x), byMomentum, -byOther * other.Sin, byDelta, (x * x) + (y * y));
        }
    }
}

/// <summary>What an open chain's equations depend on, each taken with the others fixed.</summary>
internal enum Coupling
{
    LeftLevel,
    RightLevel,
    Delta,
    Sites,
}
