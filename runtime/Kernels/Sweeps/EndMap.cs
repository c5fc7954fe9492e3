using System.Runtime.CompilerServices;

namespace BetheGen.Kernels;

/// <summary>
/// A sparse linear map at an end of a sweep: from the state to its copies, or from the copies to the result. With the gate of the end
/// site folded in, it does that gate's work in a few products, while the move waits for memory anyway.
/// </summary>
/// <param name="pairs">Room for its terms.</param>
/// <param name="matrix">Its weights: for each target in turn, those of the sources.</param>
/// <param name="width">The number of sources, which lie side by side.</param>
internal unsafe struct EndMap(EndMap.Pair* pairs, Complex* matrix, int width)
{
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
        int terms = 0;
        pairs[count++] = new() { Target = target, Accumulates = accumulates };
        for (int source = 0; source < width; source++)
        {
            if (weights[source] == 0)
                continue;
            if (terms > 0 && terms % 2 == 0)
                pairs[count++] = new() { Target = target, Accumulates = true };
            Pair* pair = pairs + count - 1;
            if (terms++ % 2 == 0)
                (pair->First, pair->Second, pair->FirstWeight) = (source, source, weights[source]);
            else
                (pair->Second, pair->SecondWeight) = (source, weights[source]);
        }
    }

    /// <summary>Applies the map to rows, which are given by their addresses.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly void Apply<T, TLanes>(Packet<T>** sources, Packet<T>** targets, int rows)
        where T : unmanaged
        where TLanes : struct, ILanes<T>
    {
        for (Pair* pair = pairs; pair < pairs + count; pair++)
        {
            T aRe = TLanes.Create(pair->FirstWeight.Real), aIm = TLanes.Create(pair->FirstWeight.Imaginary);
            T bRe = TLanes.Create(pair->SecondWeight.Real), bIm = TLanes.Create(pair->SecondWeight.Imaginary);
            nint first = pair->First * sizeof(Packet<T>), second = pair->Second * sizeof(Packet<T>), target = (nint)pair->Target * sizeof(Packet<T>);
            bool accumulates = pair->Accumulates;
            for (nint row = 0; row < rows; row++)
            {
                Packet<T>* x = (Packet<T>*)((byte*)sources[row] + first), y = (Packet<T>*)((byte*)sources[row] + second), sum = (Packet<T>*)((byte*)targets[row] + target);
                Combine<T, TLanes>(x->Re, x->Im, aRe, aIm, y->Re, y->Im, bRe, bIm, out T re, out T im);
                if (accumulates)
                    (re, im) = (TLanes.Add(re, sum->Re), TLanes.Add(im, sum->Im));
                sum->Re = re;
                sum->Im = im;
            }
        }
    }

    /// <summary>a x + b y.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Combine<T, TLanes>(T xRe, T xIm, T aRe, T aIm, T yRe, T yIm, T bRe, T bIm, out T re, out T im)
        where T : unmanaged
        where TLanes : struct, ILanes<T>
    {
        re = TLanes.Fnma(yIm, bIm, TLanes.Fma(yRe, bRe, TLanes.Fnma(xIm, aIm, TLanes.Multiply(xRe, aRe))));
        im = TLanes.Fma(yIm, bRe, TLanes.Fma(yRe, bIm, TLanes.Fma(xIm, aRe, TLanes.Multiply(xRe, aIm))));
    }

    /// <summary>Two terms of a target.</summary>
    internal struct Pair
    {
        public Complex FirstWeight, SecondWeight;
        public int Target, First, Second;
        public bool Accumulates;
    }
}
