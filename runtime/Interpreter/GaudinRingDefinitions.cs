namespace BetheGen;

/// <summary>The interpreter's Gaudin ring, whose Lax matrix is B σᶻ + L(λ).</summary>
internal sealed class GaudinRingDefinitions(ChainShape shape, GaudinParameters parameters) : GaudinDefinitions(shape, parameters)
{
    private readonly Complex field = parameters.Field;

    public override Complex Eigenvalue(Complex lambda, ReadOnlySpan<Complex> roots)
    {
        // The diagonal entry on the state, and its derivative by λ: χ = 2 (z² − z′).
        Dual z = field;
        for (int m = 0; m < Shape.Sites; m++)
            z += Shape.Spins[m] * Term(Dual.Variable(lambda), Alpha[m]);
        foreach (Complex mu in roots)
            z -= Term(Dual.Variable(lambda), mu);
        return 2 * ((z.Value * z.Value) - z.Slope);
    }

    // coth(μ − x), whose derivative is −1/sh².
    public override Dual Term(Dual mu, Dual x)
    {
        Complex inverse = 1 / Sh(mu.Value - x.Value);
        return new(Ch(mu.Value - x.Value) * inverse, (x.Slope - mu.Slope) * inverse * inverse);
    }

    public override (Dual Alone, Dual Factor) Parts(Dual mu) => (field, 1);

    public override Dual Outside(Dual mu) => field;

    public override Complex Pole(Complex lambda, Complex x) => Term(lambda, x).Value;

    public override Complex OwnEnergy(int m) => field;

    public override Complex Bracket(Complex lambda, Complex mu) => Sh(lambda - mu);

    public override Complex LogRoot(Complex v) => Complex.Log(-2);

    public override void ApplyHamiltonian(int m, ReadOnlySpan<Complex> state, Span<Complex> result)
    {
        base.ApplyHamiltonian(m, state, result);
        Add(field, Spin.Z, m, state, result);
    }

    public override void ApplyCreation(int order, Complex mu, ReadOnlySpan<Complex> state, Span<Complex> result)
    {
        result.Clear();
        AddEntry(0, 1, mu, state, result);
    }

    protected override void AddEntry(int row, int column, Complex lambda, ReadOnlySpan<Complex> state, Span<Complex> result)
    {
        AddLax(1, row, column, lambda, state, result);
        for (int i = 0; row == column && i < state.Length; i++)
            result[i] += (1 - (2 * row)) * field * state[i];
    }
}
