using System.Runtime.CompilerServices;

namespace BetheGen.Kernels;

/// <summary>
/// A sparse linear map at an end of a sweep: from the state to its copies, or from the copies to the result. With the gate of the end
/// site folded in, it does that gate's work in a few products, while the move waits for memory anyway.
/// </summary>
/// <param name="passes">Room for its terms.</param>
/// <param name="matrix">Its weights: for each target in turn, those of the sources.</param>
/// <param name="width">The number of sources, which lie side by side.</param>
internal unsafe struct EndMap(EndMap.Pass* passes, Complex* matrix, int width)
{
    // The weights of so many terms take half of the 16 registers.
    private const int MostTerms = 4;

    private Complex* nextWeights = matrix;
    private int count;

    public Complex* Matrix { get; } = matrix;

    /// <summary>Adds the next target of the matrix.</summary>
    /// <param name="target">Its offset from a row.</param>
    /// <param name="accumulates">Whether to add to what the target holds.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int target, bool accumulates)
    {
        Complex* weights = nextWeights;
        nextWeights += width;
        passes[count++] = new() { Target = target, Accumulates = accumulates };
        for (int source = 0; source < width; source++)
        {
            if (weights[source] == 0)
                continue;
            if (passes[count - 1].Terms == MostTerms)
                passes[count++] = new() { Target = target, Accumulates = true };
            Pass* pass = passes + count - 1;
            (pass->Sources[pass->Terms], ((Complex*)pass->Weights)[pass->Terms]) = (source, weights[source]);
            pass->Terms++;
        }
    }

    /// <summary>Applies the map to rows, which are given by their addresses.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly void Apply<T, TLanes>(Packet<T>** sources, Packet<T>** targets, int rows)
        where T : unmanaged
        where TLanes : struct, ILanes<T>
    {
        for (Pass* pass = passes; pass < passes + count; pass++)
        {
            switch (pass->Terms)
            {
                case <= 1: Apply<T, TLanes>(pass, terms: 1, sources, targets, rows); break;
                case 2: Apply<T, TLanes>(pass, terms: 2, sources, targets, rows); break;
                case 3: Apply<T, TLanes>(pass, terms: 3, sources, targets, rows); break;
                default: Apply<T, TLanes>(pass, terms: 4, sources, targets, rows); break;
            }
        }
    }

    /// <summary>Adds a weight times x to a sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddTerm<T, TLanes>(T xRe, T xIm, T weightRe, T weightIm, ref T re, ref T im)
        where T : unmanaged
        where TLanes : struct, ILanes<T>
    {
        re = TLanes.Fma(xRe, weightRe, re);
        im = TLanes.Fma(xRe, weightIm, im);
        re = TLanes.Fnma(xIm, weightIm, re);
        im = TLanes.Fma(xIm, weightRe, im);
    }

    // Inlined, it is one loop for each number of terms.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Apply<T, TLanes>(Pass* pass, int terms, Packet<T>** sources, Packet<T>** targets, int rows)
        where T : unmanaged
        where TLanes : struct, ILanes<T>
    {
        double* w = pass->Weights;
        T aRe = TLanes.Create(w[0]), aIm = TLanes.Create(w[1]), bRe = TLanes.Create(w[2]), bIm = TLanes.Create(w[3]);
        T cRe = TLanes.Create(w[4]), cIm = TLanes.Create(w[5]), dRe = TLanes.Create(w[6]), dIm = TLanes.Create(w[7]);
        nint a = pass->Sources[0] * sizeof(Packet<T>), b = pass->Sources[1] * sizeof(Packet<T>), c = pass->Sources[2] * sizeof(Packet<T>), d = pass->Sources[3] * sizeof(Packet<T>);
        nint target = (nint)pass->Target * sizeof(Packet<T>);
        bool accumulates = pass->Accumulates;
        for (nint row = 0; row < rows; row++)
        {
            byte* source = (byte*)sources[row];
            var sum = (Packet<T>*)((byte*)targets[row] + target);
            T xRe = ((Packet<T>*)(source + a))->Re, xIm = ((Packet<T>*)(source + a))->Im;
            T re = TLanes.Multiply(xRe, aRe), im = TLanes.Multiply(xRe, aIm);
            re = TLanes.Fnma(xIm, aIm, re);
            im = TLanes.Fma(xIm, aRe, im);
            if (terms > 1)
                AddTerm<T, TLanes>(((Packet<T>*)(source + b))->Re, ((Packet<T>*)(source + b))->Im, bRe, bIm, ref re, ref im);
            if (terms > 2)
                AddTerm<T, TLanes>(((Packet<T>*)(source + c))->Re, ((Packet<T>*)(source + c))->Im, cRe, cIm, ref re, ref im);
            if (terms > 3)
                AddTerm<T, TLanes>(((Packet<T>*)(source + d))->Re, ((Packet<T>*)(source + d))->Im, dRe, dIm, ref re, ref im);
            if (accumulates)
                (re, im) = (TLanes.Add(re, sum->Re), TLanes.Add(im, sum->Im));
            sum->Re = re;
            sum->Im = im;
        }
    }

    /// <summary>Some terms of a target.</summary>
    internal struct Pass
    {
        public fixed double Weights[2 * MostTerms];
        public fixed int Sources[MostTerms];
        public int Target, Terms;
        public bool Accumulates;
    }
}
