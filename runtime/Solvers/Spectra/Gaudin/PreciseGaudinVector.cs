using static BetheGen.ScalarMath;

namespace BetheGen;

/// <summary>φ_M = c₁(μ₁) … c_M(μ_M) Ω₊ up to a factor, in double-double: its terms cancel where roots crowd around a site.</summary>
internal static class PreciseGaudinVector
{
    /// <summary>The vector of roots given as y = sh²μ.</summary>
    public static Complex[] Of(IGaudinModel model, WideComplex[] roots)
    {
        ChainShape shape = model.Shape;
        Reflection end = model.Parameters.Reflection;
        WideComplex xi = WideComplex.From(end.Xi), ratio = WideComplex.From(end.Psi / end.Kappa);
        var state = new WideComplex[shape.Dimension];
        state[0] = 1;
        for (int order = roots.Length; order >= 1; order--)
        {
            WideComplex y = roots[order - 1], constant = ratio * ((2 * order) - 1);
            WideComplex[] next = Array.ConvertAll(state, amplitude => constant * amplitude);
            for (int site = 0, stride = state.Length; site < shape.Sites; site++)
            {
                // The weights of S⁻, S³ and S⁺ in c_K(μ) / (κ sh 2μ).
                WideComplex alpha = WideComplex.From(model.Parameters.Inhomogeneities[site]), pole = (y - Power(Sinh(alpha), 2)).Reciprocal();
                WideComplex lower = pole * Sinh(xi - alpha), along = pole * ratio * (Sinh(2 * alpha) + (-2 * xi).Exp() - 1 - (2 * y));
                WideComplex raise = pole * ratio * ratio * (-xi - alpha).Exp() * ((((2 * alpha).Exp() + (-2 * xi).Exp()) * 0.5) - 1 - (2 * y));
                int top = shape.TwiceSpins[site];
                stride /= top + 1;
                for (int level = 0; level <= top; level++)
                {
                    // Only the product of the two ladder elements needs every digit.
                    WideComplex square = level * (top + 1 - level), element = Math.Sqrt(level * (top + 1 - level));
                    (WideComplex down, WideComplex up, WideComplex stay) = (lower * element, raise * square * element.Reciprocal(), along * ((top / 2.0) - level));
                    for (int block = level * stride; block < state.Length; block += stride * (top + 1))
                    {
                        for (int at = block; at < block + stride; at++)
                        {
                            next[at] += stay * state[at];
                            if (level > 0)
                                (next[at], next[at - stride]) = (next[at] + (down * state[at - stride]), next[at - stride] + (up * state[at]));
                        }
                    }
                }
            }

            WideComplex scale = 1 / next.Max(amplitude => amplitude.Size);
            state = Array.ConvertAll(next, amplitude => amplitude * scale);
        }

        return Array.ConvertAll(state, amplitude => amplitude.ToComplex());
    }
}
