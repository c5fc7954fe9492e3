using Others = System.ReadOnlySpan<BetheGen.Kernels.Number>;

namespace BetheGen.Kernels;

/// <summary>
/// The matrices of a spin-1/2 chain's correlations. The lanes hold roots, and each call fills a column: an entry for each other root,
/// a stride apart. The other roots are waves y, each followed by 1/y.
/// </summary>
internal abstract class WaveKernels<T>
    where T : unmanaged
{
    public abstract void RingGaudin(int from, int to, in WaveLanes<T> own, Others others, in WaveScattering s, Span<Packet<T>> column, int stride, Span<Packet<T>> totals);

    public abstract void OpenGaudin(int from, int to, in WaveLanes<T> own, Others others, in WaveScattering s, Span<Packet<T>> column, int stride, Span<Packet<T>> totals);

    public abstract void RingProducts(int from, int to, in WaveLanes<T> own, Others others, in WaveScattering s, Span<Packet<T>> totals);

    public abstract void OpenProducts(int from, int to, in WaveLanes<T> own, Others others, in WaveScattering s, Span<Packet<T>> totals);

    public abstract void RingSlavnov(int from, int to, in WaveLanes<T> own, Others others, in WaveScattering s, ReadOnlySpan<Packet<T>> terms, Span<Packet<T>> column, int stride);

    public abstract void OpenSlavnov(int from, int to, in WaveLanes<T> own, Others others, in WaveScattering s, ReadOnlySpan<Packet<T>> terms, Span<Packet<T>> column, int stride);

    public abstract void RingPhases(in Centre<T> own, ReadOnlySpan<Centre<double>> others, double curvature, ReadOnlySpan<PhaseTerm<T>> terms, Span<T> column, int stride, ref T phase, ref T slope);

    public abstract void OpenPhases(in Centre<T> own, ReadOnlySpan<Centre<double>> others, double curvature, ReadOnlySpan<PhaseTerm<T>> terms, Span<T> column, int stride, ref T phase, ref T slope);
}

/// <summary>A wave x, the index of its root, and those of the roots before and after it in a string, or −1.</summary>
internal struct WaveLanes<T>
    where T : unmanaged
{
    public Packet<T> Wave;
    public T Index, Before, After;
}

/// <summary>s(x, y) = Constant + Linear x + Bilinear x y: a multiple of 1 + 2Δx + xy, or 1 for free fermions.</summary>
internal readonly record struct WaveScattering(double Constant, double Linear, double Bilinear)
{
    public Complex Of(Complex x, Complex y) => Constant + (x * (Linear + (Bilinear * y)));
}

/// <summary>The real centre x of a string, with sh x and ch x, or x and 1, or sin x and cos x: the curvature is 1, 0 or −1.</summary>
internal struct Centre<T>
{
    public T Place, Sine, Cosine;
}

/// <summary>Weight · arctan(κ S/C). The winding is the sign of κ where the centres lie on a circle, and 0 elsewhere.</summary>
internal struct PhaseTerm<T>
{
    public T Kappa, Winding, Weight;
}
