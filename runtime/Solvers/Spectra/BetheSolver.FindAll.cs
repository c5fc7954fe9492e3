using BetheGen.Kernels;
using static System.FormattableString;

namespace BetheGen;

public static partial class BetheSolver
{
    /// <summary>
    /// Finds every eigenstate with M magnons, with no guess, by following one path of solutions of the Bethe equations for each.
    /// Check <see cref="Spectrum.IsComplete"/>: if a state is lost, the others still come back.
    /// </summary>
    /// <param name="model">A chain or a Gaudin model.</param>
    /// <param name="settings">The size limit, the number of threads, progress and cancellation.</param>
    /// <exception cref="NotSupportedException">The sector has more than <see cref="SpectrumSettings.MaxStates"/> states, or the model has no Bethe ansatz.</exception>
    /// <exception cref="OperationCanceledException">The search was cancelled.</exception>
    public static Spectrum FindAll(IBetheModel model, SpectrumSettings? settings = null)
    {
        Family family = FamilyList.Of(model);
        settings ??= new();
        if (SectorSize.Above(family, settings.MaxStates) is { } size)
        {
            throw new NotSupportedException(Invariant(
                $"This sector has {size} states, past the limit of {settings.MaxStates:N0}. Raise SpectrumSettings.MaxStates, or choose fewer sites or magnons."));
        }

        return SearchOf(model, family, settings).Run();
    }

    private static SpectrumSearch SearchOf(IBetheModel model, Family family, SpectrumSettings settings, MomentumBlock? block = null)
    {
        settings.CancellationToken.ThrowIfCancellationRequested();
        return new(new(model, family), settings, CompiledModel.Behind(model)?.Options.Width ?? VectorWidth.Automatic, block);
    }
}
