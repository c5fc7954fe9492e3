namespace BetheGen.Kernels;

/// <summary>A family's equations along a path of parameters, for one path in any precision, or for a path in each lane.</summary>
internal abstract class PathKernels<T, TReal>
{
    /// <summary>One root's part of the logarithmic equations of a chain.</summary>
    /// <param name="root">The root. Those before it have had their turn.</param>
    /// <param name="roots">All the roots.</param>
    /// <param name="couplings">The parameters.</param>
    /// <param name="anchors">The ends and the sites.</param>
    /// <param name="weights">How many equal anchors each stands for.</param>
    /// <param name="matrix">For each equation M derivatives by the roots, a free place, and the derivative by the time.</param>
    /// <param name="factors">Gets the factors of −v + v′, v − v′ and, unless on a ring, −v − v′, v + v′ for M − 1 roots; then of v and −v for each anchor.</param>
    /// <param name="ratios">Gets for M − 1 roots the pair's ratio in this equation and in the other; then the ratio of each anchor.</param>
    public virtual void ChainRow(int root, ReadOnlySpan<PathRoot<T, TReal>> roots, in PathCouplings<T> couplings, ReadOnlySpan<PathAnchor<T>> anchors,
        ReadOnlySpan<int> weights, Span<T> matrix, Span<T> factors, Span<T> ratios) => throw ComplexKernels.Missing();

    /// <inheritdoc cref="ChainRow"/>
    public virtual void RationalChainRow(int root, ReadOnlySpan<PathRoot<T, TReal>> roots, in PathCouplings<T> couplings, ReadOnlySpan<PathAnchor<T>> anchors,
        ReadOnlySpan<int> weights, Span<T> matrix, Span<T> factors, Span<T> ratios) => throw ComplexKernels.Missing();

    /// <summary>One wave's part of the equations of a homogeneous spin-1/2 chain. It adds to the diagonal, the rates and the products.</summary>
    /// <param name="root">The wave. Those before it have had their turn.</param>
    /// <param name="waves">All the waves.</param>
    /// <param name="ends">The two ends of an open chain.</param>
    /// <param name="deltaRate">The derivative of 2Δ by the time.</param>
    /// <param name="matrix">For each equation M derivatives by log x, a free place, and the derivative by the time.</param>
    /// <param name="factors">Gets the factors of x and of 1/x with 1/x′ and, unless on a ring, with x′, for M − 1 waves; then with each end.</param>
    /// <param name="products">For each equation the product of the factors of x, and that of the factors of 1/x.</param>
    public virtual void MagnonRow(int root, ReadOnlySpan<PathWave<T, TReal>> waves, ReadOnlySpan<PathWall<T>> ends, in T deltaRate,
        Span<T> matrix, Span<T> factors, Span<T> products) => throw ComplexKernels.Missing();

    /// <summary>
    /// One root's equation in a Gaudin model. The row gets the derivatives by the roots, the value, and the derivative by the time;
    /// <paramref name="nearest"/> is the largest size of 1/(root − pole).
    /// </summary>
    public virtual void GaudinRow(int root, ReadOnlySpan<T> roots, ReadOnlySpan<PathPole<T>> poles, in PathField<T> field, Span<T> row, out TReal nearest) => throw ComplexKernels.Missing();

    /// <summary>The parts of one root's equation on a chain with general ends that hold no other root.</summary>
    /// <param name="root">The root.</param>
    /// <param name="roots">All the roots.</param>
    /// <param name="factors">The key of the root moved by −η and by η, and then the lists of factors.</param>
    /// <param name="starts">Where each list starts, and where the last ends.</param>
    /// <param name="sites">The kinds of sites, those of one spin together.</param>
    /// <param name="ranges">For each factor, the first of its sites and the one past its last.</param>
    /// <param name="products">Gets the product of each list, and the derivatives of its logarithm by the root and by the time.</param>
    public virtual void GeneralProducts(int root, ReadOnlySpan<PathPoint<T>> roots, ReadOnlySpan<PathFactor<T>> factors, ReadOnlySpan<int> starts,
        ReadOnlySpan<PathSite<T>> sites, ReadOnlySpan<int> ranges, Span<T> products) => throw ComplexKernels.Missing();

    /// <summary>The three terms of that equation.</summary>
    /// <param name="root">The root.</param>
    /// <param name="roots">All the roots.</param>
    /// <param name="factors">The key of the root moved by −η and by η.</param>
    /// <param name="products">Those of the first term's ends, of the second's, of the highest levels, of the lowest, and of the other levels with the constant.</param>
    /// <param name="links">For each of the first two terms, the root whose gap is left out, or −1.</param>
    /// <param name="terms">Gets each term, and the derivatives of its logarithm by the root and by the time.</param>
    /// <param name="inverses">Gets one over the two gaps of each other root.</param>
    public virtual void GeneralTerms(int root, ReadOnlySpan<PathPoint<T>> roots, ReadOnlySpan<PathFactor<T>> factors, ReadOnlySpan<T> products,
        ReadOnlySpan<int> links, Span<T> terms, Span<T> inverses) => throw ComplexKernels.Missing();
}

/// <summary>A root as e^v or v; the three functions of it that a factor is made of, over one size; its key; and derivatives by the root.</summary>
internal struct PathPoint<T>
{
    public T Value, Up, One, Down, UpSlope, DownSlope, Key, KeySlope;
}

/// <summary>A·Up + B·One + C·Down, and the derivatives of its coefficients by the time.</summary>
internal struct PathFactor<T>
{
    public T A, B, C, ARate, BRate, CRate;
}

/// <summary>The key of a kind of site, its derivative by the time, and how many sites are of that kind.</summary>
internal struct PathSite<T>
{
    public T Key, Rate;
    public int Weight;
}

/// <summary>The values of v and −v, and the index among the factors of the root's link, or −1.</summary>
internal struct PathRoot<T, TReal>
{
    public T Value, Mirror;
    public TReal Link;
}

/// <summary>x and 1/x; each plus 2Δ; the product of those less 1; and the index among the factors of the wave's link, or −1, with its value.</summary>
internal struct PathWave<T, TReal>
{
    public T Value, Mirror, Near, Far, Strength, Small;
    public TReal Link;
}

/// <summary>For an end that reflects with (x − b)/(1 − bx): −b, b² − 1, and the derivative of −b by the time.</summary>
internal struct PathWall<T>
{
    public T Near, Strength, Rate;
}

/// <summary>The value of 2η, and the derivatives of 2η and of log w by the time.</summary>
internal struct PathCouplings<T>
{
    public T Eta, EtaRate, TwistRate;
}

/// <summary>The values of a⁺ and a⁻, and the derivatives of these lengths by the time.</summary>
internal struct PathAnchor<T>
{
    public T Plus, Minus, PlusRate, MinusRate;
}

/// <summary>A fixed charge of a Gaudin model, and its derivatives by the time.</summary>
internal struct PathPole<T>
{
    public T Place, Charge, PlaceRate, ChargeRate;
}

/// <summary>The constant term of a Gaudin model's equations, and its derivative by the time.</summary>
internal struct PathField<T>
{
    public T Value, Rate;
}
