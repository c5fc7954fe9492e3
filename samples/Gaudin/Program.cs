// Solves an open Gaudin model with mixed spins, and holds each state against the Hamiltonians H_m.
using System.Numerics;
using BetheGen;

double[] alpha = [0.3, 0.7, 1.1, 1.5];
var model = new FourSpins(new GaudinParameters
{
    Inhomogeneities = [.. alpha.Select(value => (Complex)value)],
    Reflection = new Reflection(xi: 2.2, psi: 0.4),
});
Console.WriteLine($"Gaudin model: {model.Shape}");

// The roots behave like charges that the sites repel, so some states have each root in its own gap between the α_m.
double[] gaps = [.. alpha.Zip(alpha.Skip(1), (below, above) => (below + above) / 2)];
double worst = 0;
foreach ((int first, int second) in new[] { (0, 1), (0, 2), (1, 2) })
{
    BetheState state = BetheSolver.Refine(model, [gaps[first], gaps[second]]);
    Console.WriteLine($"\nroots {state.Roots[0].Real:F12}, {state.Roots[1].Real:F12}    χ(0.1) = {state.Eigenvalue(0.1).Real:F12}");

    Complex[] energies = new Complex[model.Shape.Sites], vector = state.Vector(), image = new Complex[vector.Length];
    model.Energies([.. state.Roots], energies);
    for (int site = 0; site < energies.Length; site++)
    {
        model.ApplyHamiltonian(site, vector, image);
        double error = Math.Sqrt(image.Zip(vector, (h, v) => Math.Pow((h - (energies[site] * v)).Magnitude, 2)).Sum());
        Console.WriteLine($"  E_{site + 1} = {energies[site].Real,16:F12}    |Hφ − Eφ| = {error:E1}");
        worst = Math.Max(worst, error);
    }
}

return worst < 1e-10 ? 0 : 1;

[GaudinModel(Spins = [0.5, 1, 1.5, 1], Magnons = 2, Boundary = Boundary.Triangular)]
internal sealed partial class FourSpins;
