// Richardson's pairing model, H = Σ 2ε_m N_m − g Σ P†_m P_n, on evenly spaced levels at half filling.
using BetheGen;

Console.WriteLine("Every state of two pairs on four levels. At g = 2/3 the roots of the lowest collapse on a level.");
foreach (double coupling in new[] { 0.3, 2.0 / 3, 1 })
{
    Spectrum spectrum = BetheSolver.FindAll(Model(4, coupling));
    Console.WriteLine($"g = {coupling:F3}: {string.Join("  ", spectrum.States.Select(state => $"{state.Energy!.Value.Real,9:F6}"))}");
    if (!spectrum.IsComplete)
        return 1;
}

Console.WriteLine("\nThe ground state at g = 0.3, below the filled sea.");
foreach (int levels in new[] { 10, 50, 200 })
{
    int pairs = levels / 2;
    Console.WriteLine($"{levels,4} levels: {BetheSolver.Lowest(Model(levels, 0.3)).Energy!.Value.Real - (pairs * (pairs - 1)),14:F9}");
}

return 0;

static IGaudinModel Model(int levels, double coupling) => new ChainShape([.. Enumerable.Repeat(0.5, levels)], levels / 2, Boundary.Periodic)
    .Create(GaudinParameters.FromPairing(Enumerable.Range(0, levels).Select(level => (double)level), coupling));
