using System.Runtime.CompilerServices;

namespace BetheGen.Kernels;

/// <summary>The arithmetic of an <see cref="EndMap"/>. It takes four rows at a time: their sums fill half of 16 registers, and share each weight.</summary>
internal static unsafe class FourRows<T, TLanes>
    where T : unmanaged
    where TLanes : struct, ILanes<T>
{
    /// <summary>The next four rows of a list, times a unit. Where the list runs out, its last row repeats.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Take(int* row, int* last, nint unit, out nint a, out nint b, out nint c, out nint d)
    {
        a = *row * unit;
        b = *(row + 1 < last ? row + 1 : last) * unit;
        c = *(row + 2 < last ? row + 2 : last) * unit;
        d = *(row + 3 < last ? row + 3 : last) * unit;
    }

    /// <summary>Sums the terms of one target for rows a to d, and returns the first term of the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static EndMap.Term* Sum(
        EndMap.Term* term, Packet<T>* a, Packet<T>* b, Packet<T>* c, Packet<T>* d, out T aRe, out T aIm, out T bRe, out T bIm, out T cRe, out T cIm, out T dRe, out T dIm)
    {
        T re = TLanes.Create(term->Weight.Re), im = TLanes.Create(term->Weight.Im);
        nint source = term->Source;
        Product(At(a, source)->Re, At(a, source)->Im, re, im, out aRe, out aIm);
        Product(At(b, source)->Re, At(b, source)->Im, re, im, out bRe, out bIm);
        Product(At(c, source)->Re, At(c, source)->Im, re, im, out cRe, out cIm);
        Product(At(d, source)->Re, At(d, source)->Im, re, im, out dRe, out dIm);
        while (!term->IsLast)
        {
            term++;
            re = TLanes.Create(term->Weight.Re);
            im = TLanes.Create(term->Weight.Im);
            source = term->Source;
            AddProduct(At(a, source)->Re, At(a, source)->Im, re, im, ref aRe, ref aIm);
            AddProduct(At(b, source)->Re, At(b, source)->Im, re, im, ref bRe, ref bIm);
            AddProduct(At(c, source)->Re, At(c, source)->Im, re, im, ref cRe, ref cIm);
            AddProduct(At(d, source)->Re, At(d, source)->Im, re, im, ref dRe, ref dIm);
        }

        return term + 1;
    }

    /// <summary>Multiplies a number by the factor of its row and by that of its lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Scale(Complex* ofRow, T ofLaneRe, T ofLaneIm, ref T re, ref T im)
    {
        Product(TLanes.Create(((Number*)ofRow)->Re), TLanes.Create(((Number*)ofRow)->Im), ofLaneRe, ofLaneIm, out T factorRe, out T factorIm);
        Product(re, im, factorRe, factorIm, out T scaledRe, out T scaledIm);
        re = scaledRe;
        im = scaledIm;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Packet<T>* At(Packet<T>* row, nint bytes) => (Packet<T>*)((byte*)row + bytes);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Product(T xRe, T xIm, T yRe, T yIm, out T re, out T im)
    {
        re = TLanes.Multiply(xRe, yRe);
        im = TLanes.Multiply(xRe, yIm);
        re = TLanes.Fnma(xIm, yIm, re);
        im = TLanes.Fma(xIm, yRe, im);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddProduct(T xRe, T xIm, T yRe, T yIm, ref T re, ref T im)
    {
        re = TLanes.Fma(xRe, yRe, re);
        im = TLanes.Fma(xRe, yIm, im);
        re = TLanes.Fnma(xIm, yIm, re);
        im = TLanes.Fma(xIm, yRe, im);
    }
}
