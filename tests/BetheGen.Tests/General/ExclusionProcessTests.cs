using MathNet.Numerics.LinearAlgebra;
using static BetheGen.Tests.Spectra.Diagonalisation;

namespace BetheGen.Tests.General;

public class ExclusionProcessTests
{
    [Theory]
    [InlineData(4, 1, 0.5, 0.6, 0.4, 0.2, 0.1)]
    [InlineData(5, 0.3, 2, 0.7, 0.9, 0.4, 1.1)]
    [InlineData(4, 1, 0.4, 0.6, 0.3, 0, 0)]
    [InlineData(4, 3, 3, 1, 2, 0.5, 0.25)]
    [InlineData(1, 1, 0.5, 0.6, 0.4, 0.2, 0.1)]
    public void TheRatesAndTheCurrentAreThoseOfTheMarkovMatrix(int sites, double p, double q, double alpha, double beta, double gamma, double delta)
    {
        (int count, int first) = (1 << sites, 1 << (sites - 1));
        Matrix<double> decay = Matrix<double>.Build.Dense(count, count);
        for (int state = 0; state < count; state++)
        {
            Move(state, first, (state & first) == 0 ? alpha : gamma);
            Move(state, 1, (state & 1) == 0 ? delta : beta);
            for (int bit = 0; bit + 1 < sites; bit++)
                Move(state, 3 << bit, ((state >> bit) & 3) switch { 2 => p, 1 => q, _ => 0 });
        }

        var process = new ExclusionProcess(sites, p, q, alpha, beta, gamma, delta);
        IReadOnlyList<Complex> rates = process.RelaxationRates();
        Match([.. decay.Evd().EigenValues], rates, 1e-9, "rates");
        Assert.InRange(rates[0].Magnitude, 0, 1e-10);
        double[] stationary = [.. decay.Kernel().Single()];
        double filled = stationary.Skip(first).Sum() / stationary.Sum();
        Assert.Equal((alpha * (1 - filled)) - (gamma * filled), process.StationaryCurrent(), 1e-9);

        void Move(int state, int flips, double rate) => (decay[state, state], decay[state ^ flips, state]) = (decay[state, state] + rate, decay[state ^ flips, state] - rate);
    }

    // Derrida, Lebowitz and Speer: with p = q = 1, J = (ρ_L − ρ_R) / (N − 1 + 1/(α + γ) + 1/(β + δ)).
    [Fact]
    public void TheSymmetricCurrentHasItsClosedForm() =>
        Assert.Equal(((0.6 / 0.8) - (0.1 / 0.5)) / (5 + (1 / 0.8) + (1 / 0.5)), new ExclusionProcess(6, 1, 1, 0.6, 0.4, 0.2, 0.1).StationaryCurrent(), 1e-10);

    // Blythe, Evans, Colaiori and Essler: with p = 1, J = Z_(N−1) / Z_N, Z_N = ⟨W| (D + E)^N |V⟩, and (1 − q)(D + E) = 2 + a + a† for a q-oscillator.
    [Fact]
    public void TheAsymmetricCurrentHasItsClosedForm()
    {
        const double Back = 0.5, Alpha = 0.4, Beta = 0.7;
        (double w, double v) = (((1 - Back) / Alpha) - 1, ((1 - Back) / Beta) - 1);
        Matrix<double> sum = Matrix<double>.Build.Dense(7, 7, (m, n) => (m == n ? 2 + ((w + v) * Math.Pow(Back, n))
            : Math.Abs(m - n) == 1 ? Math.Sqrt((1 - Math.Pow(Back, Math.Max(m, n))) * (1 - (w * v * Math.Pow(Back, Math.Min(m, n))))) : 0) / (1 - Back));
        Assert.Equal(sum.Power(5)[0, 0] / sum.Power(6)[0, 0], new ExclusionProcess(6, 1, Back, Alpha, Beta).StationaryCurrent(), 1e-10);
    }

    [Fact]
    public void RatesThatTheMapCannotTakeAreNamed()
    {
        Refusal.Says<ArgumentException>(() => _ = new ExclusionProcess(4, 1, 0, 1, 1), "hopLeft is 0", "totally asymmetric");
        Refusal.Says<ArgumentException>(() => _ = new ExclusionProcess(4, 1, 1, -1, 1), "enterLeft is -1");
        Refusal.Says<ArgumentException>(() => _ = new ExclusionProcess(4, 1, 1, 1, double.NaN), "leaveRight is NaN");
        Refusal.Says<ArgumentException>(() => _ = new ExclusionProcess(9, 1, 1e-3, 1, 1), "less unequal hops");
        Refusal.Says<ArgumentException>(() => new ExclusionProcess(2, 1, 0.5, 1, 1).Rate(BetheSolver.Lowest(TiltedChain.Usual(2, 0.6).Chain)), "not of this process");
    }
}
