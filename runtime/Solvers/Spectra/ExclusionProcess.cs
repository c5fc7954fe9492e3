using System.Runtime.CompilerServices;
using static System.FormattableString;

namespace BetheGen;

/// <summary>
/// The open asymmetric exclusion process, as a chain with general ends. A particle is a down spin, and the Markov matrix of dP/dt = W P is
/// similar to a multiple of the chain's Hamiltonian plus a constant. Immutable and safe to share between threads.
/// </summary>
public sealed class ExclusionProcess
{
    // The similarity multiplies amplitudes by up to this, and the fields by its square.
    private const double LargestBias = 1e6;

    private readonly double scale, escape, bias, enterLeft, leaveLeft;

    /// <summary>Describes a process by its six rates, in any one unit.</summary>
    /// <param name="sites">N.</param>
    /// <param name="hopRight">p, from a site to the next.</param>
    /// <param name="hopLeft">q, to the one before.</param>
    /// <param name="enterLeft">α, onto the first site.</param>
    /// <param name="leaveRight">β, off the last.</param>
    /// <param name="leaveLeft">γ, off the first.</param>
    /// <param name="enterRight">δ, onto the last.</param>
    /// <exception cref="ArgumentException">A rate is negative or not finite, or the map cannot take it; the message says which.</exception>
    public ExclusionProcess(int sites, double hopRight, double hopLeft, double enterLeft, double leaveRight, double leaveLeft = 0, double enterRight = 0)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(sites, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(sites, Limits.Sites);
        (double p, double q, double alpha, double beta, double gamma, double delta) = (Hop(hopRight), Hop(hopLeft), Checked(enterLeft), Checked(leaveRight), Checked(leaveLeft), Checked(enterRight));
        (scale, escape, bias, this.enterLeft, this.leaveLeft) = (2 * Math.Sqrt(p) * Math.Sqrt(q), ((sites - 1) * (p + q) / 4) + ((alpha + beta + gamma + delta) / 2), Math.Sqrt(p / q), alpha, gamma);
        double g = Math.Pow(bias, sites - 1);
        if (!(g is <= LargestBias and >= 1 / LargestBias))
            throw new ArgumentException(Invariant($"The map to the chain multiplies by (p/q)^((N − 1)/2) = {g:G3}, and holds only between 1e-6 and 1e6; give less unequal hops, or fewer sites."), nameof(hopLeft));
        Chain = new ChainShape([.. Enumerable.Repeat(0.5, sites)], 0, Boundary.General).Create(ChainParameters.FromFields(
            p == q ? 1 : (p + q) / scale, Field(gamma, alpha, ((p - q) / 2) + gamma - alpha), Field(beta * g, delta / g, ((q - p) / 2) + beta - delta)));

        BoundaryField Field(double leave, double enter, double along) => new((leave + enter) / scale, new(0, (leave - enter) / scale), along / scale);
    }

    /// <summary>The chain, for any solver.</summary>
    public ISpinChain Chain { get; }

    /// <summary>The rate at which the mode of a state of <see cref="Chain"/> decays: minus its eigenvalue of W. It is 0 for the stationary state.</summary>
    /// <exception cref="ArgumentException">The state is of another chain.</exception>
    public Complex Rate(BetheState state)
    {
        ArgumentNullException.ThrowIfNull(state);
        return state.Model is ISpinChain chain && chain.Shape.Spins.Equals(Chain.Shape.Spins) && chain.Parameters == Chain.Parameters ? escape - (scale * state.Energy!.Value)
            : throw new ArgumentException("The state is not of this process's Chain.", nameof(state));
    }

    /// <summary>All 2^N relaxation rates, by rising real part. The first is the 0 of the stationary state.</summary>
    /// <param name="settings">Those of <see cref="BetheSolver.FindAll"/>.</param>
    /// <exception cref="BetheSolverException">The spectrum is incomplete.</exception>
    public IReadOnlyList<Complex> RelaxationRates(SpectrumSettings? settings = null) => Array.AsReadOnly(States(settings).Select(Rate).ToArray());

    /// <summary>The particles that cross a bond to the right in a unit of time, in the stationary state, from its Bethe vector.</summary>
    /// <inheritdoc cref="RelaxationRates" path="/*[not(self::summary)]"/>
    public double StationaryCurrent(SpectrumSettings? settings = null)
    {
        // A particle on site m has the weight (p/q)^(m/2), and site 1 is the highest bit.
        Complex[] weights = [.. States(settings).First().Vector().Select((amplitude, index) =>
            amplitude * Math.Pow(bias, Enumerable.Range(0, Chain.Shape.Sites).Sum(bit => ((index >> bit) & 1) * (Chain.Shape.Sites - 1 - bit))))];
        double filled = (weights[(weights.Length / 2)..].Aggregate(Complex.Add) / weights.Aggregate(Complex.Add)).Real;
        return (enterLeft * (1 - filled)) - (leaveLeft * filled);
    }

    private static double Checked(double rate, [CallerArgumentExpression(nameof(rate))] string name = "") =>
        rate >= 0 && double.IsFinite(rate) ? rate : throw new ArgumentException(Invariant($"{name} is {rate}; give a finite rate of 0 or more."), name);

    private static double Hop(double rate, [CallerArgumentExpression(nameof(rate))] string name = "") =>
        Checked(rate, name) > 0 ? rate : throw new ArgumentException($"{name} is 0, and the totally asymmetric process maps to no chain: Δ would be infinite. Give both hops a rate above 0.", name);

    private IEnumerable<BetheState> States(SpectrumSettings? settings) => BetheSolver.FindAll(Chain, settings) is var spectrum && spectrum.IsComplete ? spectrum.States.Reverse()
        : throw new BetheSolverException(SolverFailure.NotConverged, $"The rates are not known, because the spectrum is incomplete: {spectrum.IncompleteReason}", []);
}
