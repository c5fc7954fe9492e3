using System.Runtime.CompilerServices;

namespace BetheGen;

/// <summary>A real momentum with what the kernels take of it: a sine and a cosine, and e = cos k + Δ.</summary>
internal readonly record struct Momentum(double K, double Sin, double Cos, double Depth);

/// <summary>The phase of one magnon on another, its derivatives, and the square of the modulus of the factor whose argument it is.</summary>
internal readonly record struct PairPhase(double Phase, double ByMomentum, double ByOther, double ByDelta, double Square);

/// <summary>How two real momenta scatter.</summary>
internal interface IPair
{
    /// <summary>Whether the momenta scatter on each other's mirror images too.</summary>
    static abstract bool HasMirror { get; }

    Momentum Prepare(double k);

    PairPhase Of(in Momentum own, in Momentum other);
}

/// <summary>
/// For each real momentum, the sums over the others of their phase and its derivatives, and the matrix that these give. The phase is smooth,
/// so it is evaluated only on the nodes of <see cref="Panels"/>, whose number grows as ln M.
/// </summary>
internal sealed class Scattering
{
    private readonly double[] momenta, ones, ownEntries;
    private readonly Panels panels;

    public Scattering(double[] momenta)
    {
        (this.momenta, int count) = (momenta, momenta.Length);
        (panels, ones, ownEntries) = (new(count), [.. momenta.Select(_ => 1.0)], new double[count]);
        (Jacobian, Phases, Slopes, ByDelta) = (new(panels, count), new double[count], new double[count], new double[count]);
    }

    /// <summary>The derivatives by the momenta of any equations that subtract <see cref="Phases"/>, once each has had <see cref="SetDiagonal"/>.</summary>
    public PanelMatrix Jacobian { get; }

    public double[] Phases { get; }

    /// <summary>The derivative of each sum by its own momentum.</summary>
    public double[] Slopes { get; }

    public double[] ByDelta { get; }

    /// <summary>Σ ln <see cref="PairPhase.Square"/> over the pairs, at the momenta that were last summed.</summary>
    public double LogSquares<TPair>(TPair pair)
        where TPair : struct, IPair
    {
        (Momentum[] nodes, double[] counts) = ([.. panels.Nodes.Select(pair.Prepare)], panels.Gather(ones));
        double sum = 0;
        foreach (Panels.Group group in panels.Groups)
        {
            for (int a = group.Node; a < group.Node + group.NodeCount; a++)
                sum += counts[a] * (Enumerable.Range(0, a).Sum(b => counts[b] * Log(nodes[a], nodes[b])) + (group.IsExact ? 0 : counts[a] * Log(nodes[a], nodes[a]) / 2));
            sum -= group.IsExact ? 0 : momenta[group.First..group.End].Select(pair.Prepare).Sum(own => Log(own, own)) / 2;
        }

        return sum;

        double Log(Momentum own, Momentum other) => Math.Log(pair.Of(own, other).Square);
    }

    public void SetDiagonal(int i, double entry) => Jacobian.Diagonal[i] = entry - ownEntries[i];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sum<TPair>(TPair pair, RealChain chain)
        where TPair : struct, IPair
    {
        double edge = chain.Delta > 1 ? double.PositiveInfinity : chain.BandEdge;
        panels.Cover(momenta, (-edge, edge), SingularPoints(chain.Delta, TPair.HasMirror));
        Jacobian.Resize();
        (Momentum[] nodes, double[] counts) = ([.. panels.Nodes.Select(pair.Prepare)], panels.Gather(ones));
        (double[] phases, double[] slopes, double[] byDelta) = (new double[nodes.Length], new double[nodes.Length], new double[nodes.Length]);
        foreach (Panels.Group group in panels.Groups)
        {
            for (int a = group.Node; a < group.Node + group.NodeCount; a++)
            {
                Span<double> row = Jacobian.Row(a);
                for (int b = 0; b < nodes.Length; b++)
                {
                    PairPhase at = a == b && group.IsExact ? default : pair.Of(nodes[a], nodes[b]);
                    (phases[a], slopes[a], byDelta[a], row[b]) = (phases[a] + (counts[b] * at.Phase), slopes[a] + (counts[b] * at.ByMomentum), byDelta[a] + (counts[b] * at.ByDelta), -at.ByOther);
                }

                // With a mirror the phase is odd. Interpolating it over k keeps the relative precision of the smallest momenta.
                phases[a] /= TPair.HasMirror && !group.IsExact ? nodes[a].K : 1;
            }
        }

        panels.Spread(phases, Phases);
        panels.Spread(slopes, Slopes);
        panels.Spread(byDelta, ByDelta);
        Array.Clear(ownEntries);

        // An interpolated sum has the magnon's phase on itself in it.
        foreach (Panels.Group group in panels.Groups.Where(group => !group.IsExact))
        {
            for (int i = group.First; i < group.End; i++)
            {
                Momentum own = pair.Prepare(momenta[i]);
                PairPhase at = pair.Of(own, own);
                (Phases[i], Slopes[i], ByDelta[i], ownEntries[i]) = ((Phases[i] * (TPair.HasMirror ? own.K : 1)) - at.Phase, Slopes[i] - at.ByMomentum, ByDelta[i] - at.ByDelta, -at.ByOther);
            }
        }
    }

    // The phase on k′ is singular at e^(ik) = −2Δ − e^(−ik′), and at the conjugate k.
    private IEnumerable<Complex> SingularPoints(double delta, bool hasMirror)
    {
        foreach (double k in momenta)
        {
            Complex point = Complex.Log(-(2 * delta) - Complex.FromPolarCoordinates(1, -k));
            yield return new(point.Imaginary, point.Real);
            if (hasMirror)
                yield return new(-point.Imaginary, point.Real);
        }
    }
}
