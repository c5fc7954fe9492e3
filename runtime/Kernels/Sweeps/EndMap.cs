using System.Runtime.CompilerServices;

namespace BetheGen.Kernels;

/// <summary>
/// A sparse linear map at an end of a sweep: from the state to its copies, or from the copies to the result. With the gate of the end
/// site folded in, it does that gate's work in a few products, while the move waits for memory anyway.
/// </summary>
internal readonly unsafe struct EndMap
{
    /// <summary>The terms of each target in turn.</summary>
    public readonly Term* Terms;

    /// <param name="terms">Room for a term for each weight.</param>
    /// <param name="matrix">The weights: for each target in turn, those of the sources.</param>
    /// <param name="targets">The number of targets.</param>
    /// <param name="sources">The number of sources.</param>
    /// <param name="sourceBytes">The distance between two sources.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public EndMap(Term* terms, Complex* matrix, int targets, int sources, int sourceBytes)
    {
        Terms = terms;
        for (int target = 0; target < targets; target++, matrix += sources)
        {
            Term* first = terms;
            for (int source = 0; source < sources; source++)
            {
                if (matrix[source] != 0)
                    *terms++ = new() { Weight = matrix[source], Source = source * sourceBytes };
            }

            if (terms == first)
                *terms++ = default;
            terms[-1].IsLast = true;
        }
    }

    internal struct Term
    {
        public Number Weight;
        public int Source;
        public bool IsLast;
    }
}
