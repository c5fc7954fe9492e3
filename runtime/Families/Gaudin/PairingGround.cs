using BetheGen.Kernels;

namespace BetheGen;

/// <summary>
/// The ground state of a pairing model with g &gt; 0. No level crosses it, so it is the filled sea of g = 0, followed in its
/// <see cref="PairingCharges"/>. The roots are found from these at the end, and must then solve the Bethe equations by themselves.
/// </summary>
internal static class PairingGround
{
    private const int MostLevels = 5_000, MostRounds = 200, MostFollowed = 300;

    /// <exception cref="BetheSolverException">The state was lost.</exception>
    public static RootState Find(GaudinFamily family)
    {
        if (family.Shape.Sites > MostLevels || family.RootCount > MostLevels)
            throw new NotSupportedException($"The ground state of a pairing model takes at most {MostLevels} levels and pairs, since its time grows as their cube.");
        (double[] levels, int[] lengths, double coupling) = ([.. family.Sites.Select(alpha => alpha.Real)], family.Shape.TwiceSpins.ToArray(), 0.5 / family.Parameters.Field.Real);
        double spacing = levels.Length == 1 ? coupling : (levels.Max() - levels.Min()) / (levels.Length - 1);
        int[] sea = [.. Enumerable.Range(0, levels.Length).OrderBy(m => levels[m]).SelectMany(m => Enumerable.Repeat(m, lengths[m])).Take(family.RootCount)], filling = new int[levels.Length];
        Complex[] guess = [.. sea.Select(m => new Complex(levels[m] - (spacing / 4), 0.15 * spacing * ++filling[m]))];
        for (int j = 0; j < guess.Length; j += 2)
            guess[j] = Complex.Conjugate(guess[j]);

        var routes = new GaudinRoutes(family);

        // The equation of a level that holds d pairs has d derivatives, and loses its digits where levels crowd.
        bool canFollow = sea.Length is > 0 and <= MostFollowed, followsFirst = canFollow && lengths.Any(length => length > 1);
        if (followsFirst && routes.From(sea) is { } followed)
            return followed;

        // No ground state lies above the filled sea.
        double bound = sea.Sum(m => levels[m]) - (coupling * filling.Zip(lengths, (held, length) => held * (length - held + 1)).Sum()) + (1e-10 * sea.Sum(m => Math.Abs(levels[m]) + coupling));
        var leg = new GaudinLeg(family, routes.Target, routes.Target);
        foreach (bool damped in (ReadOnlySpan<bool>)[false, true])
        {
            double[]? shares = sea.Length == 0 ? new double[levels.Length] : new PairingCharges(levels, lengths, sea.Length).Follow(filling, coupling, spacing / lengths.Average(), damped);
            if (shares is null)
                continue;
            Complex[] roots = Roots(levels, lengths, coupling, shares, [.. guess]);
            var near = new Waypoint(0, new(new Link[roots.Length]), [.. roots.Select(root => family.Variable(DoubleDouble.From(root), routes.Frame.Centre) * (1 / routes.Frame.Unit))]);
            if (new PathTracker(leg, VectorWidth.Scalar, default).Settle(near) is { } solution && routes.State(leg, new(solution), null) is var state && state.Energy!.Value.Real <= bound
                && levels.Zip(shares).All(level => Math.Abs((coupling * state.Precise.Sum(root => (level.First - root).Reciprocal().ToComplex().Real)) - level.Second) < 1e-3))
            {
                return state;
            }
        }

        return (canFollow && !followsFirst ? routes.From(sea) : null) ?? throw new BetheSolverException(SolverFailure.NotConverged, "The ground state was lost on the way from g = 0, or its roots collapse on a level at just this coupling. Move the coupling a little.", []);
    }

    // Q = Π (z − μ_j) is written on nodes, and its zeros become the next nodes. Each round is exact but for rounding, which falls as the nodes come closer.
    private static Complex[] Roots(double[] levels, int[] lengths, double coupling, double[] shares, Complex[] nodes)
    {
        Complex[] matrix = new Complex[nodes.Length * nodes.Length], weights = new Complex[nodes.Length];
        for (int round = 0; round < MostRounds; round++)
        {
            foreach ((int i, Complex z) in nodes.Index())
            {
                (Complex f, Complex g) = (1 / coupling, 0);
                for (int m = 0; m < levels.Length; m++)
                {
                    Complex term = lengths[m] / (z - levels[m]);
                    (f, g) = (f + term, g + (term * (shares[m] / coupling)));
                }

                ChargeKernels.NodeRow(i, nodes, f, g, matrix.AsSpan(i * nodes.Length, nodes.Length), out weights[i]);
            }

            double[] reach = [.. nodes.Select(z => levels.Min(level => ComplexMath.Size(z - level)))];
            if (!LinearSystem.Solve(matrix, weights))
                break;
            if (weights.Index().All(weight => weight.Item.Magnitude < 1e-4 * reach[weight.Index]))
                return [.. nodes.Zip(weights, Complex.Subtract)];
            nodes = Aberth.Zeros([.. nodes.Select((z, i) => z + Complex.FromPolarCoordinates(Math.Min(0.01 * reach[i], weights[i].Magnitude), i + round))], mostSweeps: 30, Quotient);
        }

        return nodes;

        Complex Quotient(Complex x)
        {
            PlainComplex value = 1, slope = default, poles = default;
            for (int k = 0; k < nodes.Length; k++)
            {
                PlainComplex inverse = PlainComplex.From(x - nodes[k]).Reciprocal(), term = PlainComplex.From(weights[k]) * inverse;
                (value, slope, poles) = (value + term, slope - (term * inverse), poles + inverse);
            }

            return value.ToComplex() / (slope + (value * poles)).ToComplex();
        }
    }
}
