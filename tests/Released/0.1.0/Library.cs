// A user's library, written against release 0.1.0. Released010.dll beside it is this file, built by that release.
using System.Numerics;
using BetheGen;

namespace Released010;

[SpinChain(Spins = [0.5, 1, 0.5], Magnons = 2, Boundary = Boundary.Triangular)]
public sealed partial class OpenChain;

[SpinChain(Sites = 4, Magnons = 2, Boundary = Boundary.Periodic)]
public sealed partial class Ring;

[SpinChain(Sites = 2, Boundary = Boundary.General)]
public sealed partial class GeneralChain;

[GaudinModel(Spins = [0.5, 1, 1.5], Magnons = 2, Boundary = Boundary.Triangular)]
public sealed partial class Gaudin;

/// <summary>A user's own implementation of the interface.</summary>
public sealed class OwnGaudin(IGaudinModel inner) : IGaudinModel
{
    public ChainShape Shape => inner.Shape;

    public GaudinParameters Parameters => inner.Parameters;

    public IGaudinModel WithParameters(GaudinParameters parameters) => new OwnGaudin(inner.WithParameters(parameters));

    public void ApplyTransfer(Complex lambda, ReadOnlySpan<Complex> state, Span<Complex> result) => inner.ApplyTransfer(lambda, state, result);

    public Complex Eigenvalue(Complex lambda, ReadOnlySpan<Complex> roots) => inner.Eigenvalue(lambda, roots);

    public void EigenvalueBatch(ReadOnlySpan<Complex> lambdas, ReadOnlySpan<Complex> roots, Span<Complex> result) => inner.EigenvalueBatch(lambdas, roots, result);

    public void BetheEquations(ReadOnlySpan<Complex> roots, Span<Complex> result) => inner.BetheEquations(roots, result);

    public void BetheEquationsBatch(ReadOnlySpan<Complex> rootSets, Span<Complex> result) => inner.BetheEquationsBatch(rootSets, result);

    public void Jacobian(ReadOnlySpan<Complex> roots, Span<Complex> result) => inner.Jacobian(roots, result);

    public void ScaledEquations(ReadOnlySpan<Complex> roots, Span<Complex> residuals, Span<Complex> jacobian) => inner.ScaledEquations(roots, residuals, jacobian);

    public void BetheVector(ReadOnlySpan<Complex> roots, Span<Complex> result) => inner.BetheVector(roots, result);

    public void ApplyHamiltonian(int site, ReadOnlySpan<Complex> state, Span<Complex> result) => inner.ApplyHamiltonian(site, state, result);

    public void ApplyCreation(int order, Complex mu, ReadOnlySpan<Complex> state, Span<Complex> result) => inner.ApplyCreation(order, mu, state, result);

    public void Energies(ReadOnlySpan<Complex> roots, Span<Complex> result) => inner.Energies(roots, result);
}

/// <summary>Calls that are bound to the members of that release.</summary>
public static class Calls
{
    public static Complex[] Values()
    {
        var ring = new Ring(ChainParameters.FromHamiltonian(delta: 1));
        BetheState lowest = BetheSolver.Lowest(ring), refined = BetheSolver.Refine(ring, [new(-0.3, -0.5), new(0.3, -0.5)]);
        BetheState followed = BetheSolver.Follow(refined, delta => ChainParameters.FromHamiltonian(delta), [1, 0.5])[1];
        var gaudin = new OwnGaudin(new Gaudin(new GaudinParameters { Inhomogeneities = [0.3, 0.7, 1.1], Reflection = new(2.2, 0.4) }));
        return [lowest.Energy!.Value, refined.Energy!.Value, followed.Energy!.Value, lowest.Averages().Bond, BetheSolver.FindAll(gaudin).States.Count];
    }
}
