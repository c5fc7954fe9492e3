// A chain small enough that its generated file can be read whole: see Generated/, and docs/generated-code.md for a guide.
using System.Numerics;
using BetheGen;

var chain = new TwoSites(new ChainParameters
{
    Eta = new(0.2, 0.4),
    Inhomogeneities = [0.1, -0.3],
    Left = new Reflection(xi: 0.7, psi: 0.3),
    Right = new Reflection(xi: -0.4, psi: 0.5),
});
Complex[] roots = [new(0.3, 0.1), new(-0.2, 0.6)];

// The interpreter shares no formula with the generator.
Complex generated = chain.Eigenvalue(0.8, roots), interpreted = new InterpretedChain(chain.Shape, chain.Parameters).Eigenvalue(0.8, roots);
Console.WriteLine($"Lambda(0.8), generated:   {generated:F12}");
Console.WriteLine($"Lambda(0.8), interpreted: {interpreted:F12}");
return (generated - interpreted).Magnitude < 1e-12 * interpreted.Magnitude ? 0 : 1;

[SpinChain(Sites = 2, Magnons = 2, Boundary = Boundary.Triangular)]
internal sealed partial class TwoSites;
