using static BetheGen.FerromagnetStrings;

namespace BetheGen;

/// <summary>
/// The lowest state for Δ = −ch η ≤ −1 and M ≤ N/2. Its magnons are one string: a domain at an end that attracts them, or else a droplet.
/// Two ends that both attract strongly have a string each. On a long chain the strings are exact, and all is in closed form.
/// </summary>
internal sealed class Ferromagnet(ChainFamily chain, RealChain real, CancellationToken cancellation)
{
    private readonly HamiltonianCouplings couplings = chain.Couplings!;
    private readonly int magnons = real.Magnons;
    private readonly double eta = chain.Plane.IsRational ? 0 : Math.Abs(chain.Parameters.Eta.Real);
    private readonly double[] fields = real is RealOpenChain open ? [open.LeftField, open.RightField] : [];

    // The chain's roots and ξ are those here times this.
    private readonly int side = chain.Plane.IsRational ? 1 : Math.Sign(chain.Parameters.Eta.Real);

    /// <exception cref="NotSupportedException">The strings are not exact, and cannot be followed.</exception>
    /// <exception cref="BetheSolverException">They were lost.</exception>
    public RootState Lowest()
    {
        RootState state = ClosedForm() ?? new FerromagnetPath(chain, real, fields, cancellation).Lowest();
        return state with { IsLowest = true, Energy = state.Energy!.Value.Real, Vectors = _ => new SectorVector(chain.Shape, chain.Parameters, state.Energy!.Value).Lowest(real) };
    }

    private RootState? ClosedForm()
    {
        // With these fields every lowest state is Ω₊ lowered by the symmetry: SU(2), or the quantum group of the kink chain.
        Complex[] ends = eta == 0 ? [] : Array.ConvertAll(fields, field => End(field, eta));
        if (magnons == 0 || (eta == 0 ? real.Flux == 0 && fields.All(field => field == 0) : ends is [var left, var right] && left == -right && Math.Abs(left.Real) == Exact / 2))
            return State([.. Enumerable.Repeat<Complex>(couplings.FarRoot, magnons)], 0);
        double room = real.Sites - magnons, length = magnons * eta;
        if (Filling(ends, eta, magnons) is [_, _] filling)
        {
            // The string's tail falls along the chain as its last wave, or as the product of all.
            Complex best = ends[Best(ends)];
            double decay = IsWeak(best) ? Math.Min(Rise(length - eta, length), Rise(0, length)) : eta;
            return room * decay <= Exact ? null : State(
                [.. ends.Zip(filling).SelectMany(end => Enumerable.Range(0, end.Second).Select(n => end.First + (n * eta)))],
                ends.Zip(filling).Zip(fields, (end, field) => end.Second == 0 ? 0 : (Math.Sinh(eta) / 2 * Coth(end.First, end.Second * eta)) - field).Sum());

            double Rise(double from, double to) => chain.Plane.LogSh(best + to) - chain.Plane.LogSh(best + from);
        }

        double momentum = Momentum();
        return room * eta <= Exact || (fields.Length > 0 && length <= Exact) ? null
            : State(Droplet(magnons, eta, momentum), Math.Sinh(eta) * (Math.Tanh(length / 2) + (2 * Math.Pow(Math.Sin(momentum / 2), 2) / Math.Sinh(length))));

        static double Coth(Complex end, double more) => IsWeak(end) ? Math.Tanh(end.Real + more) : 1 / Math.Tanh(end.Real + more);
    }

    // Of a droplet. Between two walls it is the lowest standing wave, in the room that its own scattering leaves it.
    private double Momentum() => fields.Length == 0 ? Math.IEEERemainder(magnons * real.Flux, Math.Tau) / real.Sites : Math.PI / (real.Sites - (2 * magnons) + 3);

    private RootState State(Complex[] roots, double energy)
    {
        Complex[] finite = Array.ConvertAll(roots, mu => side * new Complex(Math.Clamp(mu.Real, -couplings.FarRoot, couplings.FarRoot), mu.Imaginary));
        return new([.. finite.Select(couplings.Limit)], finite, 0, IsRegular: magnons == 0, real.VacuumEnergy + energy);
    }
}
