using System.Runtime.CompilerServices;
using BetheGen.Kernels;

namespace BetheGen;

/// <summary>
/// The strings among the roots of a chain with general ends. Two roots are linked where one, moved by ±η, is nearly the other or its image.
/// Their difference ε then stands in one term of each of their equations, beside a factor that is not small.
/// </summary>
internal sealed class GeneralLinks<T>(int count, bool rational)
    where T : struct, IScalar<T>
{
    // A gap is a link below this fraction of its partner in the other term, and of the keys themselves.
    private const double Tight = 0.05;

    private readonly List<(double Ratio, int Port, int Other, bool IsImage)> found = [];
    private readonly int[] trees = new int[count];
    private readonly bool[] isImage = new bool[2 * count];

    /// <summary>Port 2i is the first term of root i, and 2i + 1 the second. For each, the port that it is linked to, or −1.</summary>
    public int[] Partners { get; } = new int[2 * count];

    /// <summary>Takes the tightest links that make no loop.</summary>
    /// <param name="roots">The roots.</param>
    /// <param name="step">What moves a root by η: e^(2η), or 1.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Find(PathPoint<T>[] roots, T step)
    {
        found.Clear();
        (Complex up, Complex down) = (step.ToComplex(), ComplexMath.Inverse(step.ToComplex()));
        for (int i = 0; i < count; i++)
        {
            Complex own = roots[i].Value.ToComplex(), below = rational ? own - 1 : own * down, above = rational ? own + 1 : own * up;
            (Complex belowKey, Complex aboveKey, trees[i]) = rational ? (below * below, above * above, i) : (below + ComplexMath.Inverse(below), above + ComplexMath.Inverse(above), i);
            for (int j = 0; j < i; j++)
            {
                Complex key = roots[j].Key.ToComplex();
                (double first, double second) = (ComplexMath.Size(belowKey - key), ComplexMath.Size(aboveKey - key));
                double ratio = Math.Min(first, second) / Math.Min(Math.Max(first, second), rational ? double.MaxValue : 2 + ComplexMath.Size(key));
                if (!(ratio < Tight))
                    continue;
                (Complex moved, Complex other, int term) = (first < second ? below : above, roots[j].Value.ToComplex(), first < second ? 0 : 1);
                bool image = rational ? ComplexMath.Size(moved + other) < ComplexMath.Size(moved - other) : ComplexMath.Size((moved * other) - 1) < ComplexMath.Size((moved / other) - 1);
                found.Add((ratio, (2 * i) + term, (2 * j) + (image ? term : 1 - term), image));
            }
        }

        Array.Fill(Partners, -1);
        found.Sort();
        foreach ((_, int port, int other, bool image) in found)
        {
            if (trees[port / 2] == trees[other / 2] || Partners[port] >= 0 || Partners[other] >= 0)
                continue;
            trees.AsSpan().Replace(trees[port / 2], trees[other / 2]);
            (Partners[port], Partners[other], isImage[port], isImage[other]) = (other, port, image, image);
        }
    }

    /// <summary>ε of a port's link, and what multiplies it in the gap of that port and in that of its partner.</summary>
    /// <param name="port">The port.</param>
    /// <param name="own">The value of its root: e^v, or v.</param>
    /// <param name="other">That of the partner's root.</param>
    /// <param name="step">What moves a root by η.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (Moving<T> Link, Moving<T> Own, Moving<T> Other) Factors(int port, Moving<T> own, Moving<T> other, Moving<T> step)
    {
        if (rational)
        {
            (step, other) = (port % 2 == 0 ? -step : step, isImage[port] ? -other : other);
            return (own + step - other, own + step + other, step - other - own);
        }

        // With w the moved root and y the other, the gap is (w − y)(1 − 1/wy).
        (Moving<T> back, Moving<T> inverse) = (port % 2 == 0 ? step : step.Inverse(), isImage[port] ? other : other.Inverse());
        Moving<T> both = inverse * own.Inverse();
        return ((own * back.Inverse()) - inverse.Inverse(), 1 - (both * back), both - back);
    }
}
