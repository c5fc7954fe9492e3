namespace BetheGen.Kernels;

/// <summary>What the drivers need of a vector width. Offsets are one for each lane; they may repeat.</summary>
internal unsafe interface ILanes<T>
    where T : unmanaged
{
    static abstract int Count { get; }

    static abstract T Create(double value);

    static abstract T Add(T a, T b);

    static abstract T Subtract(T a, T b);

    static abstract T Multiply(T a, T b);

    static abstract T Divide(T a, T b);

    static abstract T Abs(T a);

    /// <summary>The smaller; either of the two if one is NaN.</summary>
    static abstract T Min(T a, T b);

    /// <summary>The larger; NaN if one is.</summary>
    static abstract T Max(T a, T b);

    /// <summary>A mask of the lanes where a = b.</summary>
    static abstract T Equal(T a, T b);

    /// <summary>A mask of the lanes where a &lt; b.</summary>
    static abstract T Below(T a, T b);

    /// <summary>A bit for each lane of a mask.</summary>
    static abstract uint Bits(T mask);

    static abstract T Select(T mask, T set, T clear);

    /// <summary>a · b + c.</summary>
    static abstract T Fma(T a, T b, T c);

    /// <summary>c − a · b.</summary>
    static abstract T Fnma(T a, T b, T c);

    /// <summary>The low 12 bits of each lane as the sign and exponent of a double, the sign flipped where the lowest bit of parity is set.</summary>
    static abstract T PowerOfTwo(T exponent, T parity);

    /// <summary>2^52 plus the biased exponent of a positive number.</summary>
    static abstract T Exponent(T value);

    /// <summary>Whether |value| ≤ limit in every lane; false for NaN.</summary>
    static abstract bool AllWithin(T value, double limit);

    static abstract void Gather(Complex* source, int* offsets, out T re, out T im);

    /// <summary><see cref="Gather"/> of consecutive numbers.</summary>
    static abstract void Load(Complex* source, out T re, out T im);

    static abstract void Scatter(Complex* target, int* offsets, T re, T im);

    /// <summary>Transposes square blocks: lane j of row i of the source goes to lane i of row j of the target. Rows start at the given doubles.</summary>
    /// <param name="source">The first block.</param>
    /// <param name="sourceRows">Its rows.</param>
    /// <param name="sourceStep">The doubles from one block of the source to the next. Those of the target follow each other.</param>
    /// <param name="target">Where the first block goes.</param>
    /// <param name="targetRows">Its rows.</param>
    /// <param name="length">The doubles to write to each row.</param>
    static abstract void Transpose(double* source, nint* sourceRows, nint sourceStep, double* target, nint* targetRows, nint length);
}
