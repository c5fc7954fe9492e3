namespace BetheGen;

/// <summary>
/// The bond of a homogeneous ring of spin s &gt; 1/2: −Σ_J P_J Σ_{k=J+1}^{2s} sh η coth kη, where P_J projects two sites on the spin J
/// of S^± ⊗ q^(−Sᶻ) + q^(Sᶻ) ⊗ S^±. It is that of Takhtajan, Babujian, Kirillov and Reshetikhin.
/// </summary>
internal sealed class SpinBond
{
    /// <summary>The largest spin whose matrix is made; the time for that grows as s⁴.</summary>
    public const int LargestSpin = 10;

    private readonly ChainShape shape;
    private readonly ChainParameters parameters;
    private readonly int top;

    // For each number of magnons on the two sites, by the level of the first site after and before.
    private readonly Complex[][,] blocks;

    public SpinBond(ChainShape shape, ChainParameters parameters)
    {
        (this.shape, this.parameters, top) = (shape, parameters, shape.TwiceSpins[0]);

        // At a root of unity two P_J can be infinite while their sum is not, so η is moved by far less than its rounding.
        int bits = 512 + (int)(6 * top * top * (parameters.Rational ? 0 : Math.Abs(parameters.Eta.Real)));
        BigComplex q = (BigComplex.From(parameters.Eta).WithBits(bits) + 1e-40).Exp(), one = BigComplex.From(Complex.One).WithBits(bits);
        BigComplex[] powers = [one];
        while (powers.Length <= (2 * top) + 1)
            powers = [.. powers, parameters.Rational ? one : powers[^1] * q];
        blocks = [.. Enumerable.Range(0, (2 * top) + 1).Select(magnons => Block(magnons, n => n >= 0 ? powers[n] : powers[-n].Reciprocal()))];
    }

    /// <summary>Why a chain whose spins are not all 1/2 has no Hamiltonian, or null if it has one.</summary>
    public static string? Obstacle(ChainShape shape, ChainParameters parameters) =>
        shape.Boundary != Boundary.Periodic ? "not every spin is 1/2, and it is no ring"
        : shape.TwiceSpins.ContainsAnyExcept(shape.TwiceSpins[0]) ? "its spins are not equal"
        : parameters.Inhomogeneities.Any(alpha => alpha != -parameters.Eta / 2) ? "it is inhomogeneous"
        : shape.Sites == 1 ? "a ring of one site has no bond"
        : Enumerable.Range(2, shape.TwiceSpins[0] - 1).FirstOrDefault(k => new Plane(parameters.Rational).Distance(k * parameters.Eta, 0) < 1e-12 * new Plane(parameters.Rational).Distance(parameters.Eta, 0))
            is > 0 and int pole ? $"its bond is infinite where sh {pole}η = 0" : null;

    /// <summary>Applies the sum of the bonds. The closing one has the factor w for each magnon that it moves from site N to site 1.</summary>
    public void Apply(ReadOnlySpan<Complex> state, Span<Complex> result)
    {
        result.Clear();
        int sign = parameters.Staggered ? -1 : 1, highest = state.Length / (top + 1);
        for (int site = 0, stride = highest; site < shape.Sites; site++, stride /= top + 1)
        {
            int next = stride > 1 ? stride / (top + 1) : highest;
            Complex[] phases = [.. Enumerable.Range(-top, (2 * top) + 1).Select(moved => sign * Complex.Pow(sign * (stride > 1 ? 1 : parameters.Twist), moved))];
            for (int index = 0; index < state.Length; index++)
            {
                int level = index / stride % (top + 1), magnons = level + (index / next % (top + 1));
                for (int after = Math.Max(0, magnons - top); after <= Math.Min(top, magnons); after++)
                    result[index + ((after - level) * (stride - next))] += blocks[magnons][after, level] * phases[top + level - after] * state[index];
            }
        }
    }

    // A polynomial in S⁺S⁻ of the two sites, through its value at each J. The basis is first that in which S⁻ has the entries 1.
    private Complex[,] Block(int magnons, Func<int, BigComplex> power)
    {
        int first = Math.Max(0, magnons - top), count = top + 1 - Math.Abs(top - magnons), z = top - magnons;
        BigComplex[] nodes = [.. Enumerable.Range(Math.Abs(z), count).Select(j => Number(j + z) * Number(j - z + 1))];
        BigComplex[] differences = [.. Enumerable.Range(Math.Abs(z), count).Select(j => Enumerable.Range(j + 1, top - j).Aggregate(default(BigComplex), (sum, k) => sum - ((power(k) + power(-k)) * (Number(k) * 2).Reciprocal())))];
        for (int order = 1; order < count; order++)
        {
            for (int n = count - 1; n >= order; n--)
                differences[n] = (differences[n] - differences[n - 1]) * (nodes[n] - nodes[n - order]).Reciprocal();
        }

        (BigComplex Down, BigComplex Stay, BigComplex Up)[] casimir = [.. Enumerable.Range(first, count).Select(i => (i, j: magnons - i)).Select(at =>
            (power(at.j - at.i + 1) * Hops(at.i), (power((2 * at.j) - top) * Hops(at.i + 1)) + (power(top - (2 * at.i)) * Hops(at.j + 1)), power(at.j - at.i - 1) * Hops(at.j)))];
        Complex[] lengths = [1];
        for (int level = 1; level <= top; level++)
            lengths = [.. lengths, lengths[^1] * ComplexMath.PrincipalSqrt(Hops(level).ToComplex())];
        var block = new Complex[top + 1, top + 1];
        for (int column = 0; column < count; column++)
        {
            var sum = new BigComplex[count];
            for (int n = count - 1; n >= 0; n--)
            {
                sum = [.. sum.Select((value, row) => ((casimir[row].Stay - nodes[n]) * value) + (row > 0 ? casimir[row - 1].Up * sum[row - 1] : default)
                    + (row + 1 < count ? casimir[row + 1].Down * sum[row + 1] : default) + (row == column ? differences[n] : default))];
            }

            for (int row = 0; row < count; row++)
                block[first + row, first + column] = sum[row].ToComplex() * (lengths[first + row] / lengths[first + column]) * (lengths[magnons - first - row] / lengths[magnons - first - column]);
        }

        return block;

        BigComplex Number(int n) => parameters.Rational ? power(0) * n : (power(n) - power(-n)) * (power(1) - power(-1)).Reciprocal();

        BigComplex Hops(int level) => Number(level) * Number(top + 1 - level);
    }
}
