namespace BetheGen.Tests;

/// <summary>Homogeneous spin-1/2 chains from their couplings.</summary>
internal static class Chains
{
    public static ChainShape Shape(int sites, int magnons, Boundary boundary) => new([.. Enumerable.Repeat(0.5, sites)], magnons, boundary);

    public static ISpinChain Open(int sites, int magnons, double delta, Complex left = default, Complex right = default) =>
        new InterpretedChain(Shape(sites, magnons, Boundary.Diagonal), ChainParameters.FromHamiltonian(delta, left, right));

    public static ISpinChain Ring(int sites, int magnons, double delta, double angle = 0) =>
        new InterpretedChain(Shape(sites, magnons, Boundary.Periodic), Twisted(delta, angle));

    public static ChainParameters Twisted(double delta, double angle) => ChainParameters.FromHamiltonian(delta) with { Twist = Complex.FromPolarCoordinates(1, angle) };

    public static double RealEnergy(this BetheState state) => state.Energy!.Value.Real;

    /// <summary>Checks the vector against both t(λ) and H.</summary>
    public static Complex[] AssertEigenstate(BetheState state, double size)
    {
        Complex[] vector = state.Vector(), image = new Complex[vector.Length];
        new Hamiltonian((ISpinChain)state.Model).Apply(vector, image);
        Assert.Equal(1, ComplexMath.Norm(vector), 1e-13);
        Assert.InRange(ComplexMath.Norm([.. image.Zip(vector, (y, x) => y - (state.Energy!.Value * x))]), 0, 1e-10 * size);
        Assert.InRange(CheckedVector.Error(state.Model, state.Family, state.Solution, vector, state.Eigenvalue), 0, 1e-10);
        return vector;
    }
}
