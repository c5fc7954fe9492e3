using System.Numerics;
using BetheGen;

// 1. Published states of the quantum-group chain: Uni20-dev/bethe (Ian McCulloch), docs/tutorials/data.
var chain = new EightSites(ChainParameters.FromHamiltonian(delta: 0.6, leftField: new(0, 0.4), rightField: new(0, -0.4)));
Complex halfEta = chain.Parameters.Eta / 2;
(double[] Rapidities, double Energy)[] published =
[
    ([0.1045473187510309, 0.2225430771189557], -1.7450217044621954),
    ([0.10280393291023648, 0.6199304235725593], -0.9724598702253846),
    ([0.36474692112510393, 0.6116521875973099], -0.4073337457152739),
    ([0.5638739907810495, 1.329577901391313], 0.3741499256234334),
];

Console.WriteLine($"{chain.Shape}, at Delta = 0.6 and fields of 0.4i and -0.4i");
Console.WriteLine($"{"rapidities mu + eta/2",-34}{"energy",17}   difference from the published values");
double worst = 0;
foreach ((double[] rapidities, double energy) in published)
{
    // The guess is the published value to one decimal.
    BetheState found = BetheSolver.Refine(chain, [.. rapidities.Select(u => Math.Round(u, 1) - halfEta)]);
    double difference = found.Roots.Zip(rapidities, (mu, u) => (mu + halfEta - u).Magnitude).Append((found.Energy!.Value - energy).Magnitude).Max();
    Console.WriteLine($"{found.Roots[0].Real,15:F13}  {found.Roots[1].Real,15:F13}  {found.Energy.Value.Real,17:F13}   {difference:0.0e0}");
    worst = Math.Max(worst, difference);
}

// 2. Mixed spins with triangular boundaries, where the transfer matrix is not Hermitian and does not conserve magnons.
var mixed = new Mixed(new ChainParameters
{
    Eta = new(0.2, 0.4),
    Inhomogeneities = [0.1, -0.3, 0.25],
    Left = new Reflection(xi: 0.7, psi: 0.3),
    Right = new Reflection(xi: -0.4, psi: 0.5),
});
Spectrum spectrum = BetheSolver.FindAll(mixed);
Complex lambda = 0.8;

Console.WriteLine($"\n{mixed.Shape}: {spectrum.States.Count} of {spectrum.ExpectedCount} states");
Console.WriteLine($"{"roots",-50}{"Lambda(0.8)",-25}|t Psi - Lambda Psi|");
foreach (BetheState state in spectrum.States)
{
    Complex[] vector = state.Vector(), image = new Complex[vector.Length];
    mixed.ApplyTransfer(lambda, vector, image);
    Complex eigenvalue = state.Eigenvalue(lambda);
    double error = Math.Sqrt(image.Zip(vector, (y, x) => Math.Pow((y - (eigenvalue * x)).Magnitude, 2)).Sum());
    Console.WriteLine($"{Show(state.Roots[0]),-25}{Show(state.Roots[1]),-25}{Show(eigenvalue),-25}{error:0.0e0}");
    worst = Math.Max(worst, error);
}

Console.WriteLine("\nThe generated source is in samples/Published/obj/generated.");
return spectrum.IsComplete && worst < 1e-10 ? 0 : 1;

static string Show(Complex z) => $"{z.Real,9:F6} {(z.Imaginary < 0 ? '-' : '+')} {Math.Abs(z.Imaginary):F6}i";

[SpinChain(Sites = 8, Magnons = 2)]
internal sealed partial class EightSites;

[SpinChain(Spins = [0.5, 1, 1.5], Magnons = 2, Boundary = Boundary.Triangular)]
internal sealed partial class Mixed;
