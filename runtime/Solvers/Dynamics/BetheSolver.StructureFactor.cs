using BetheGen.Kernels;
using static System.FormattableString;

namespace BetheGen;

public static partial class BetheSolver
{
    // Labels are held in 16 bits, and a state of so many roots takes seconds.
    private const int MostSitesForLines = 20_000, MostRootsForLines = 1000;

    // From this target on, paths are not likely to spare a small sector the search for all its states.
    private const double NearlyAll = 0.9999;

    /// <summary>
    /// Finds the dynamical structure factor of the lowest state, heavy lines first, until they hold a share of the sum rule. On a ring the
    /// operator is Σ e^(−2πi Mode j/N) op_j/√N, and on an open chain that of the last site. The mean of Sᶻ is taken off.
    /// Check <see cref="StructureFactor.Stop"/>: if the target is not reached, the lines that were found still come back.
    /// </summary>
    /// <param name="chain">A Hermitian spin-1/2 chain: a ring with Δ &gt; 0, an open chain with Δ &gt; −1, or any with a small sector.</param>
    /// <param name="op">The operator.</param>
    /// <param name="settings">The target, the limits, progress and cancellation.</param>
    /// <exception cref="NotSupportedException">The chain is not covered; the message names the condition.</exception>
    /// <exception cref="BetheSolverException">The lowest state was not found.</exception>
    /// <exception cref="OperationCanceledException">The search was cancelled.</exception>
    public static StructureFactor StructureFactor(ISpinChain chain, SpinOperator op, StructureFactorSettings? settings = null)
    {
        ArgumentNullException.ThrowIfNull(chain);
        settings ??= new();
        var family = (ChainFamily)FamilyList.Of(chain);
        RealChain real = Covered(family, op);
        (int sites, int final, int modes) = (chain.Shape.Sites, chain.Shape.Magnons + op.Magnons(), real is RealRing ? chain.Shape.Sites : 1);
        settings.CancellationToken.ThrowIfCancellationRequested();
        using var clock = CancellationTokenSource.CreateLinkedTokenSource(settings.CancellationToken);
        using Alarm? alarm = settings.TimeLimit is { TotalMilliseconds: < int.MaxValue } limit ? new(clock, limit) : null;
        if (final < 0 || final > sites || (op == SpinOperator.Z && final % sites == 0))
            return new([], modes, 0, SearchStop.TargetReached);

        bool isSmall = SectorSize.Above(family.WithMagnons(final), settings.MaxStates) is null;
        if (!isSmall && LineSource.Obstacle(real) is { } reason)
            throw NotCovered(reason, settings);
        BetheState lowest = Lowest(chain, new() { Fallback = new() { MaxStates = Math.Max(1, settings.MaxStates), MaxThreads = settings.MaxThreads, CancellationToken = settings.CancellationToken } });
        LineSource? source = LineSource.Of(lowest, real, op, out string obstacle);
        if (!isSmall && source is null)
            throw NotCovered(obstacle, settings);
        (double up, double down) = real is RealRing ? ((sites - real.Magnons) / (double)sites, real.Magnons / (double)sites) : source?.EndSpin() ?? (Chance(SpinOperator.Minus), Chance(SpinOperator.Plus));
        var book = new LineBook(modes, modes * (op == SpinOperator.Z ? up * down : op == SpinOperator.Plus ? down : up), settings);
        VectorWidth width = CompiledModel.Behind(chain)?.Options.Width ?? VectorWidth.Automatic;
        SearchStop stop = source is null ? SearchStop.OutOfReach : Search(source, book, new(() => new(source, width, heavy: 1e-6 * book.SumRule), settings, clock.Token), takesPaths: !isSmall || settings.Target < NearlyAll);
        if (stop == SearchStop.OutOfReach && isSmall)
            stop = WholeSector.Fill(book, lowest, op, settings, clock.Token);
        settings.CancellationToken.ThrowIfCancellationRequested();
        var result = new StructureFactor(book.Lines, modes, book.SumRule, stop);
        settings.Progress?.Report(1);
        return result.Saturation <= 1 + 1e-8 ? result : throw new BetheSolverException(
            SolverFailure.SpuriousSolution, Invariant($"The lines hold {result.Saturation:G10} of the sum rule, so one of them is wrong. Move the parameters a little."), []);

        double Chance(SpinOperator flip) => lowest.Expectation((flip.Adjoint(), sites - 1), (flip, sites - 1)).Real;
    }

    // The modes of free fermions are all their labels.
    private static SearchStop Search(LineSource source, LineBook book, LineRounds rounds, bool takesPaths)
    {
        var labels = new LabelSearch(source, book, rounds);
        return labels.Run() is var stop && stop == SearchStop.OutOfReach && takesPaths && !source.Chain.IsFree ? new PathSearch(source, book, rounds).Run(labels.Heavy) : stop;
    }

    private static RealChain Covered(ChainFamily family, SpinOperator op)
    {
        ChainShape shape = family.Shape;
        RealChain? real = RealChain.Hermitian(shape, family.Parameters, out string obstacle);
        obstacle = real is null ? obstacle
            : !family.KeepsMagnons ? "an end has ψ ≠ 0"
            : op.Magnons() != 0 && family.Parameters.Twist != 1 ? "on a twisted ring S⁺ and S⁻ carry no momentum 2π Mode/N"
            : shape.Sites > MostSitesForLines || Math.Min(shape.Magnons, shape.Sites - shape.Magnons) > MostRootsForLines ? Invariant($"it has more than {MostSitesForLines:N0} sites or {MostRootsForLines:N0} roots")
            : "";
        return obstacle.Length == 0 ? real! : throw new NotSupportedException($"This chain has no structure factor here, because {obstacle}.");
    }

    private static NotSupportedException NotCovered(string obstacle, StructureFactorSettings settings) => new(Invariant(
        $"The lines of this chain must come from all states, because {obstacle}; but the sector has more than {settings.MaxStates:N0}. Raise StructureFactorSettings.MaxStates, or choose fewer sites or magnons."));
}
