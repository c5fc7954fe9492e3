// The central-spin model, H = B Sᶻ₀ + Σ A_n S₀·S_n: how a spin that starts down forgets it, in a bath that starts as ↑↓↑↓↑↓↑.
using System.Numerics;
using BetheGen;

var dot = new Dot(GaudinParameters.FromCentralSpin([.. Enumerable.Range(0, 7).Select(n => Math.Exp(-n / 4.0))], field: 0.2));
Spectrum spectrum = BetheSolver.FindAll(dot);
Console.WriteLine($"{spectrum.States.Count} states, the lowest at {spectrum.States[0].Energy!.Value.Real:F12}");

// A bit of the index is set where a spin is down, and the central spin is the highest.
const int Start = 0b1010_1010;
(Complex Energy, Complex[] Vector)[] states = [.. spectrum.States.Select(state => (state.Energy!.Value, state.Vector()))];
for (int time = 0; time <= 10; time++)
{
    double down = Enumerable.Range(128, 128).Sum(index => Math.Pow(Amplitude(index, time).Magnitude, 2));
    Console.WriteLine($"t = {time,2}: ⟨Sᶻ₀⟩ = {0.5 - down,9:F6}");
}

return spectrum.IsComplete ? 0 : 1;

Complex Amplitude(int index, double time) => states.Aggregate(Complex.Zero, (sum, state) =>
    sum + (state.Vector[index] * Complex.Exp(-Complex.ImaginaryOne * state.Energy * time) * Complex.Conjugate(state.Vector[Start])));

[GaudinModel(Sites = 8, Magnons = 4, Boundary = Boundary.Periodic)]
internal sealed partial class Dot;
