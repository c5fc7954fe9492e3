using BetheGen;

// H = Σ (SˣSˣ + SʸSʸ + Δ SᶻSᶻ) on a ring of ten spins, five of them flipped.
var ring = new TenSites(ChainParameters.FromHamiltonian(delta: 1));
Spectrum spectrum = BetheSolver.FindAll(ring);
Console.WriteLine(spectrum);                // 252 of 252 states, complete
foreach (BetheState state in spectrum.States.Take(3))
    Console.WriteLine(state);               // E = -4.51544635449, P = π, S = 0, μ = […]

Console.WriteLine($"The levels are drawn in {LevelPlot.Save(spectrum, args.FirstOrDefault() ?? "artifacts/levels.png")}.");
Console.WriteLine("The generated source is in samples/Quickstart/obj/generated.");
#if DEBUG
Console.WriteLine("This is a Debug build, so the generated kernels run unoptimised. For speed add -c Release.");
#endif

[SpinChain(Sites = 10, Magnons = 5, Boundary = Boundary.Periodic)]
sealed partial class TenSites;
