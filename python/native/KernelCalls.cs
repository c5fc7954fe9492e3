using System.Numerics;

namespace BetheGen.Native;

/// <summary>The kernels, numbered as in _kernels.py.</summary>
internal enum Kernel
{
    Eigenvalue,
    Equations,
    Coefficients,
    Transfer,
    BetheVector,
}

internal static class KernelCalls
{
    /// <summary>Takes each row of the input to a row of the result. The model checks every length before it touches the memory.</summary>
    public static void Run(IBetheModel model, Kernel kernel, int rows, ReadOnlySpan<Complex> points, ReadOnlySpan<Complex> input, Span<Complex> result)
    {
        if (kernel == Kernel.Equations)
        {
            model.BetheEquationsBatch(input, result);
            return;
        }

        if (kernel == Kernel.Coefficients)
        {
            (model as ISpinChain ?? throw new NotSupportedException("A Gaudin model has no coefficients b.")).CoefficientsBatch(input, result);
            return;
        }

        for (int row = 0; row < rows; row++)
        {
            ReadOnlySpan<Complex> from = input.Slice(input.Length / rows * row, input.Length / rows);
            Span<Complex> to = result.Slice(result.Length / rows * row, result.Length / rows);
            if (kernel == Kernel.Eigenvalue)
                model.EigenvalueBatch(points, from, to);
            else if (kernel == Kernel.Transfer)
                model.ApplyTransfer(points[0], from, to);
            else
                model.BetheVector(from, to);
        }
    }
}
