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

    /// <summary>Applies the map to rows, which are given by their addresses, with a factor for each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly void Apply<T, TLanes>(Packet<T>* factor, Packet<T>** sources, Packet<T>** targets, int rows)
        where T : unmanaged
        where TLanes : struct, ILanes<T>
    {
        for (Pass* pass = passes; pass < passes + count; pass++)
        {
            switch (pass->Terms)
            {
                case <= 1: Apply<T, TLanes>(pass, terms: 1, factor, sources, targets, rows); break;
                case 2: Apply<T, TLanes>(pass, terms: 2, factor, sources, targets, rows); break;
                case 3: Apply<T, TLanes>(pass, terms: 3, factor, sources, targets, rows); break;
                default: Apply<T, TLanes>(pass, terms: 4, factor, sources, targets, rows); break;
            }
        }
    }

    /// <summary>x times a number that all lanes share.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Times<T, TLanes>(T xRe, T xIm, double* number, out T re, out T im)
        where T : unmanaged
        where TLanes : struct, ILanes<T>
    {
        T numberRe = TLanes.Create(number[0]), numberIm = TLanes.Create(number[1]);
        re = TLanes.Fnma(xIm, numberIm, TLanes.Multiply(xRe, numberRe));
        im = TLanes.Fma(xIm, numberRe, TLanes.Multiply(xRe, numberIm));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddTerm<T, TLanes>(T xRe, T xIm, T weightRe, T weightIm, ref T re, ref T im)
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
    private static void Apply<T, TLanes>(Pass* pass, int terms, Packet<T>* factor, Packet<T>** sources, Packet<T>** targets, int rows)
        where T : unmanaged
        where TLanes : struct, ILanes<T>
    {
        double* w = pass->Weights;
        T bRe = default, bIm = default, cRe = default, cIm = default, dRe = default, dIm = default;
        Times<T, TLanes>(factor->Re, factor->Im, w, out T aRe, out T aIm);
        if (terms > 1)
            Times<T, TLanes>(factor->Re, factor->Im, w + 2, out bRe, out bIm);
        if (terms > 2)
            Times<T, TLanes>(factor->Re, factor->Im, w + 4, out cRe, out cIm);
        if (terms > 3)
            Times<T, TLanes>(factor->Re, factor->Im, w + 6, out dRe, out dIm);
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
