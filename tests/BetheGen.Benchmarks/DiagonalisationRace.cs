using System.Diagnostics;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace BetheGen.Benchmarks;

/// <summary>FindAll against LAPACK in one run. LAPACK can take minutes, so it is timed once; FindAll is warmed up on a smaller case.</summary>
internal static class DiagonalisationRace
{
    private const double Delta = 0.6;

    private static readonly BoundaryField Left = new(0.4, 0.1, 0.3), Right = new(-0.2, 0.5, 0.17);

    // The blocks are those that momentum, reflection and spin flip leave of the half-filled sector.
    private static readonly (string Name, int Sites, Boundary Boundary, ChainParameters Parameters, int Blocks, int Size)[] Rows =
    [
        ("open 16, Δ = 0.6, fields 0.3 and 0.17", 16, Boundary.Diagonal, ChainParameters.FromHamiltonian(Delta, 0.3, 0.17), 1, 12_870),
        ("open 16, Δ = 0.6, free ends", 16, Boundary.Diagonal, ChainParameters.FromHamiltonian(Delta), 4, 3_217),
        ("open 16, Δ = 1, free ends", 16, Boundary.Diagonal, ChainParameters.FromHamiltonian(1), 4, 3_217),
        ("ring 18, Δ = 0.6", 18, Boundary.Periodic, ChainParameters.FromHamiltonian(Delta), 20, 1_350),
        ("ring 18, Δ = 1", 18, Boundary.Periodic, ChainParameters.FromHamiltonian(1), 20, 1_350),
    ];

    private static string Setting => $"{Lapack.Version}; {(Vector512.IsHardwareAccelerated ? 512 : 64 * Vector<double>.Count)}-bit vectors, {Environment.ProcessorCount} cores";

    /// <summary>Races half filling against the eigenvalues of random real blocks, by two routines.</summary>
    public static void Blocks()
    {
        Console.WriteLine(Setting);
        Dictionary<int, (string Routine, double Seconds)[]> peers = [];
        foreach ((string name, int sites, Boundary boundary, ChainParameters parameters, int blocks, int size) in Rows)
        {
            SpectrumBenchmarks.Complete(Chain(14, 7, boundary, parameters));
            (double own, long bytes) = Best(() => BetheSolver.FindAll(Chain(sites, sites / 2, boundary, parameters)));
            if (!peers.ContainsKey(size))
                peers[size] = [.. ((string[])["dsyevd", "dsyevd_2stage"]).Select(routine => (routine, Enumerable.Range(0, blocks).Sum(seed => Block(routine, size, seed))))];
            Console.WriteLine($"{name}: FindAll {own:F2} s, {bytes} bytes a state; {string.Join("; ", peers[size].Select(peer => $"{peer.Routine} {peer.Seconds:F2} s, ratio {peer.Seconds / own:G3}"))}");
        }

        ISpinChain ring = Chain(22, 11, Boundary.Periodic, ChainParameters.FromHamiltonian(1));
        Console.WriteLine($"ring 22, Δ = 1, K = 1: {Best(() => BetheSolver.FindBlock(ring, new() { Mode = 1 })).Seconds:F2} s");
        Console.WriteLine($"ring 22, Δ = 1, S = 7: {Best(() => BetheSolver.FindBlock(ring, new() { TotalSpin = 7 })).Seconds:F2} s");
        foreach (Boundary boundary in (Boundary[])[Boundary.Diagonal, Boundary.Periodic])
            Console.WriteLine($"one magnon on 800 sites, {boundary}: {Best(() => BetheSolver.FindAll(Chain(800, 1, boundary, ChainParameters.FromHamiltonian(Delta)))).Seconds * 1000:F0} ms");

        static double Block(string routine, int size, int seed)
        {
            double[] matrix = MathNet.Numerics.Random.SystemRandomSource.Doubles(size * size, seed);
            return Timed(() => Lapack.Eigenvalues(routine, matrix, size)).Seconds;
        }
    }

    /// <summary>Races each length of a chain with tilted fields. From 13 sites on, only the two-stage routine runs, which is the faster by far.</summary>
    public static void Tilted(IEnumerable<string> lengths)
    {
        Console.WriteLine(Setting);
        Energies(9);
        foreach (int sites in lengths.Select(length => int.Parse(length, CultureInfo.InvariantCulture)))
        {
            (double[] own, double seconds) = Timed(() => Energies(sites));
            foreach (string routine in sites < 13 ? ["zheevd", "zheevd_2stage"] : (string[])["zheevd_2stage"])
            {
                Complex[] matrix = Hamiltonian(sites);
                (double[] dense, double peer) = Timed(() => Lapack.Eigenvalues(routine, matrix, own.Length));
                Console.WriteLine($"N = {sites}: FindAll {seconds:F2} s, {routine} {peer:F2} s, ratio {seconds / peer:F3}; they differ by {own.Zip(dense, (a, b) => Math.Abs(a - b)).Max():E1}");
            }
        }
    }

    private static ISpinChain Chain(int sites, int magnons, Boundary boundary, ChainParameters parameters) => new ChainShape([.. Enumerable.Repeat(0.5, sites)], magnons, boundary).Create(parameters);

    // The least time of three runs, and the memory that a state holds.
    private static (double Seconds, long Bytes) Best(Func<Spectrum> run) => Enumerable.Range(0, 3).Min(_ => Once(run));

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static (double Seconds, long Bytes) Once(Func<Spectrum> run)
    {
        long before = GC.GetTotalMemory(forceFullCollection: true);
        (Spectrum spectrum, double seconds) = Timed(run);
        long held = GC.GetTotalMemory(forceFullCollection: true) - before;
        return spectrum.IsComplete ? (seconds, held / spectrum.States.Count) : throw new InvalidOperationException(spectrum.IncompleteReason);
    }

    private static (T Result, double Seconds) Timed<T>(Func<T> run)
    {
        long start = Stopwatch.GetTimestamp();
        return (run(), Stopwatch.GetElapsedTime(start).TotalSeconds);
    }

    private static double[] Energies(int sites) =>
        [.. SpectrumBenchmarks.Complete(Chain(sites, 0, Boundary.General, ChainParameters.FromFields(Delta, Left, Right)))
            .States.Select(state => state.Energy!.Value.Real).Order()];

    // The lower triangle, column by column. A set bit is a down spin.
    private static Complex[] Hamiltonian(int sites)
    {
        var matrix = new Complex[1 << (2 * sites)];
        for (int state = 0; state < 1 << sites; state++)
        {
            Span<Complex> column = matrix.AsSpan(state << sites, 1 << sites);
            for (int bit = 0; bit + 1 < sites; bit++)
            {
                bool differ = (((state >> bit) ^ (state >> (bit + 1))) & 1) == 1;
                column[state] += differ ? -Delta / 4 : Delta / 4;
                column[state ^ (3 << bit)] += differ ? 0.5 : 0;
            }

            foreach ((BoundaryField h, int bit) in new[] { (Left, 1 << (sites - 1)), (Right, 1) })
            {
                column[state] += (state & bit) == 0 ? h.Z / 2 : -h.Z / 2;
                column[state | bit] += (state & bit) == 0 ? (h.X + (Complex.ImaginaryOne * h.Y)) / 2 : 0;
            }
        }

        return matrix;
    }
}
