using BetheGen.Kernels;

namespace BetheGen;

/// <summary>The lines of a structure factor from every state of a small sector.</summary>
internal sealed class WholeSector
{
    // The states that get their vectors at a time. Those of singular roots take far longer than any determinant.
    private const int Round = 4;

    private readonly BetheState lowest;
    private readonly SpinOperator op;
    private readonly IReadOnlyList<BetheState> states;
    private readonly ParallelOptions threads;
    private readonly int modes, site;

    private WholeSector(BetheState lowest, SpinOperator op, SpectrumSettings settings)
    {
        var chain = (ISpinChain)lowest.Model;
        ChainShape shape = chain.Shape;
        states = BetheSolver.FindAll(op == SpinOperator.Z ? chain : new ChainShape([.. shape.Spins], shape.Magnons + op.Magnons(), shape.Boundary).Create(chain.Parameters), settings).States;
        (this.op, modes, site) = (op, shape.Boundary == Boundary.Periodic ? shape.Sites : 1, shape.Sites - 1);
        threads = new() { MaxDegreeOfParallelism = settings.MaxThreads, CancellationToken = settings.CancellationToken };

        // In its own sector the lowest state must be one of the list, so that leaving it out takes off the mean.
        double energy = lowest.Energy!.Value.Real;
        this.lowest = (op == SpinOperator.Z ? states.Where(state => state.Energy!.Value.Real - energy < 1e-7 * (1 + Math.Abs(energy))).MaxBy(lowest.Overlap) : null) ?? lowest;
    }

    /// <summary>Replaces the lines of a book, unless the time runs out before they hold more.</summary>
    public static SearchStop Fill(LineBook book, BetheState lowest, SpinOperator op, StructureFactorSettings settings, CancellationToken timeOrCancellation)
    {
        List<SpectralLine> lines = [];
        bool isLate = false;
        try
        {
            new WholeSector(lowest, op, new() { MaxStates = settings.MaxStates, MaxThreads = settings.MaxThreads, CancellationToken = timeOrCancellation }).Find(lines, book.Goal);
        }
        catch (OperationCanceledException)
        {
            isLate = true;
        }

        if (lines.Sum(line => line.Weight) > book.Lines.Sum(line => line.Weight))
        {
            book.Clear();
            foreach (SpectralLine line in lines.OrderByDescending(line => line.Weight))
                book.Add(line);
        }

        return isLate ? book.Stop ?? SearchStop.TimeLimit : book.Exhausted;
    }

    // The determinants first, then vectors by rising energy for as long as weight is missing.
    private void Find(List<SpectralLine> lines, double goal)
    {
        BetheState[] rest = Add(lines, [.. states.Where(state => state != lowest)], state => MatrixElements.WithoutVectors(lowest, op, site, state, out _));
        foreach (BetheState[] round in rest.Chunk(Round).TakeWhile(_ => lines.Sum(line => line.Weight) < goal))
            Add(lines, round, ByVector);
    }

    // Returns the states that have no weight this way.
    private BetheState[] Add(List<SpectralLine> lines, BetheState[] some, Func<BetheState, double?> element)
    {
        var elements = new double?[some.Length];
        Workers.For(some.Length, threads, i => elements[i] = element(some[i]));
        lines.AddRange(some.Zip(elements).Where(known => known.Second is not null).Select(known => new SpectralLine(
            ((int)Math.Round((known.First.Momentum - lowest.Momentum ?? 0) * modes / Math.Tau) + modes) % modes, (known.First.Energy - lowest.Energy)!.Value.Real, modes * known.Second!.Value)));
        return [.. some.Where((_, i) => elements[i] is null)];
    }

    // A state whose vector cannot be verified is missing from the saturation.
    private double? ByVector(BetheState state)
    {
        try
        {
            return lowest.Transition(op, site, state);
        }
        catch (NotSupportedException)
        {
            return null;
        }
    }
}
