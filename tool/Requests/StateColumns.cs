using System.Numerics;

namespace BetheGen.Requests;

/// <summary>Numbers with a row for each state, one row after the other.</summary>
/// <param name="Values">The numbers.</param>
/// <param name="Width">How many a row has.</param>
/// <param name="IsReal">Whether the imaginary parts are rounding alone, to be left out.</param>
internal sealed record NumberColumn(Complex[] Values, int Width, bool IsReal)
{
    public double[] RealParts() => Array.ConvertAll(Values, value => value.Real);
}

/// <summary>Some states as arrays, in rising order of the real part of the energy. A column that the model does not have is null.</summary>
internal sealed class StateColumns
{
    // Relative to the largest value of a column. A Hamiltonian with real couplings need not be Hermitian, so the values decide too.
    private const double Rounding = 1e-9;

    public StateColumns(Problem problem, IEnumerable<BetheState> states)
    {
        // The library rounds energies before it compares them, so the last digits within a level may fall.
        States = [.. states.OrderBy(state => state.Energy?.Real ?? 0)];
        bool hasEnergy = States.All(state => state.Energy is not null) && (States.Length > 0 || problem.Request.Gaudin is null);
        Probe = problem.Request.Probe ?? (hasEnergy || !problem.Request.IsChain ? null : Request.DefaultProbe);
        Energy = hasEnergy ? Column(state => [state.Energy!.Value], problem.HasRealCouplings) : null;
        Eigenvalue = Probe is { } lambda ? Column(state => [state.Eigenvalue(lambda)], mayBeReal: false) : null;
        RequestChecks.Require(problem.Request.Probe is null || Eigenvalue!.Values.All(Complex.IsFinite), "probe", "The eigenvalue is not finite there: it has a pole, or overflows. Give another λ.");
        GaudinEnergies = problem.Request.Gaudin is null ? null : Column(state => state.GaudinEnergies(), problem.HasRealCouplings);
        Roots = Column(state => state.Roots, mayBeReal: false);
        (Momentum, TotalSpin) = (Label(state => state.Momentum), Label(state => state.TotalSpin));
        Regular = Array.ConvertAll(States, state => state.IsRegular);
        Reversed = Array.ConvertAll(States, state => state.Reversed is not null);
        Residual = Array.ConvertAll(States, state => state.Residual);
    }

    /// <summary>The state of each row.</summary>
    public BetheState[] States { get; }

    public NumberColumn? Energy { get; }

    /// <summary>The λ of <see cref="Eigenvalue"/>.</summary>
    public Complex? Probe { get; }

    public NumberColumn? Eigenvalue { get; }

    /// <summary>The E_m of a Gaudin model that has no one energy.</summary>
    public NumberColumn? GaudinEnergies { get; }

    /// <summary>The roots μ, which can be infinite.</summary>
    public NumberColumn Roots { get; }

    /// <summary>NaN for a state that has none.</summary>
    public double[]? Momentum { get; }

    public double[]? TotalSpin { get; }

    /// <inheritdoc cref="BetheState.IsRegular"/>
    public bool[] Regular { get; }

    /// <summary>Whether the roots are those of the chain with every spin reversed.</summary>
    public bool[] Reversed { get; }

    public double[] Residual { get; }

    // A row that is shorter than others, as that of a reversed state can be, ends in NaN.
    private NumberColumn Column(Func<BetheState, IReadOnlyList<Complex>> row, bool mayBeReal)
    {
        IReadOnlyList<Complex>[] rows = Array.ConvertAll(States, state => row(state));
        int width = rows.Length == 0 ? 1 : rows.Max(values => values.Count);
        var all = new Complex[checked(rows.Length * width)];
        for (int i = 0; i < all.Length; i++)
            all[i] = i % width < rows[i / width].Count ? rows[i / width][i % width] : Complex.NaN;
        double noise = mayBeReal ? Rounding * all.Aggregate(1.0, (largest, value) => Math.Max(largest, value.Magnitude)) : 0;
        return new(all, width, mayBeReal && all.All(value => Math.Abs(value.Imaginary) <= noise));
    }

    private double[]? Label(Func<BetheState, double?> label) =>
        Array.ConvertAll(States, state => label(state) ?? double.NaN) is var values && values.Any(double.IsFinite) ? values : null;
}
