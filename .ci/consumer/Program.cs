// A user's program. .ci/install builds it outside the checkout in each way that BetheGen can be installed.
using System;
using System.Linq;
using System.Numerics;
using BetheGen;

var chain = new Mixed(new ChainParameters
{
    Eta = new(0.2, 0.4),
    Inhomogeneities = [0.1, -0.3, 0.25],
    Left = new Reflection(0.7, 0.3),
    Right = new Reflection(-0.4, 0.5),
});
var gaudin = new Central(new GaudinParameters { Inhomogeneities = [0.3, 0.7, 1.1], Reflection = new Reflection(2.2, 0.4) });

double worst = Math.Max(Residual(chain, new InterpretedChain(chain.Shape, chain.Parameters)), Residual(gaudin, new InterpretedGaudin(gaudin.Shape, gaudin.Parameters)));
Console.WriteLine($"The largest residual is {worst:0.0e0}.");
return worst < 1e-10 ? 0 : 1;

// Solves the generated model, and holds its states against the interpreter's transfer matrix.
static double Residual(IBetheModel generated, ITransferMatrix witness)
{
    Spectrum spectrum = BetheSolver.FindAll(generated);
    double worst = spectrum.IsComplete ? 0 : double.PositiveInfinity;
    foreach (BetheState state in spectrum.States)
    {
        Complex[] vector = state.Vector(), image = new Complex[vector.Length];
        witness.ApplyTransfer(0.8, vector, image);
        Complex eigenvalue = generated.Eigenvalue(0.8, [.. state.Roots]);
        worst = vector.Zip(image, (x, y) => ((y / eigenvalue) - x).Magnitude).Aggregate(worst, Math.Max);
    }

    return worst;
}

/// <summary>A chain.</summary>
[SpinChain(Spins = [0.5, 1, 1.5], Magnons = 2, Boundary = Boundary.Triangular)]
public sealed partial class Mixed;

/// <summary>A Gaudin model.</summary>
[GaudinModel(Spins = [0.5, 1, 0.5], Magnons = 2, Boundary = Boundary.Triangular)]
public sealed partial class Central;
