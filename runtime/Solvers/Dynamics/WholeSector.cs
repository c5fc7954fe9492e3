using BetheGen.Kernels;

namespace BetheGen;

/// <summary>The lines of a structure factor from every state of a small sector.</summary>
internal static class WholeSector
{
    /// <summary>Replaces the lines of a book, unless the time runs out first or they would hold less.</summary>
    public static SearchStop Fill(LineBook book, BetheState lowest, SpinOperator op, StructureFactorSettings settings, CancellationToken timeOrCancellation)
    {
        SpectralLine[] lines;
        try
        {
            lines = Lines(lowest, op, new() { MaxStates = settings.MaxStates, MaxThreads = settings.MaxThreads, CancellationToken = timeOrCancellation });
        }
        catch (OperationCanceledException)
        {
            return SearchStop.TimeLimit;
        }

        if (lines.Sum(line => line.Weight) > book.Lines.Sum(line => line.Weight))
        {
            book.Clear();
            foreach (SpectralLine line in lines.OrderByDescending(line => line.Weight))
                book.Add(line);
        }

        return book.Stop ?? SearchStop.OutOfReach;
    }

    private static SpectralLine[] Lines(BetheState lowest, SpinOperator op, SpectrumSettings settings)
    {
        var chain = (ISpinChain)lowest.Model;
        ChainShape shape = chain.Shape;
        IReadOnlyList<BetheState> states = BetheSolver.FindAll(op == SpinOperator.Z ? chain : new ChainShape([.. shape.Spins], shape.Magnons + op.Magnons(), shape.Boundary).Create(chain.Parameters), settings).States;
        double energy = lowest.Energy!.Value.Real;

        // Among its own sector the lowest state must be one of the list, so that leaving it out takes off the mean.
        if (op == SpinOperator.Z)
            lowest = states.Where(state => state.Energy!.Value.Real - energy < 1e-7 * (1 + Math.Abs(energy))).MaxBy(lowest.Overlap) ?? lowest;
        (int modes, var lines) = (shape.Boundary == Boundary.Periodic ? shape.Sites : 1, new SpectralLine[states.Count]);
        Workers.For(lines.Length, new() { MaxDegreeOfParallelism = settings.MaxThreads, CancellationToken = settings.CancellationToken }, i =>
        {
            int steps = (int)Math.Round((states[i].Momentum - lowest.Momentum ?? 0) * modes / Math.Tau);
            lines[i] = new((steps + modes) % modes, states[i].Energy!.Value.Real - energy, states[i] == lowest ? 0 : modes * Weight(lowest, op, states[i]));
        });
        return lines;
    }

    // A state that has neither a determinant nor a vector is missing from the saturation.
    private static double Weight(BetheState lowest, SpinOperator op, BetheState state)
    {
        try
        {
            return lowest.Transition(op, state.Model.Shape.Sites - 1, state);
        }
        catch (NotSupportedException)
        {
            return 0;
        }
    }
}
