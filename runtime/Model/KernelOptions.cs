namespace BetheGen;

/// <summary>The vector width that generated kernels run at.</summary>
public enum VectorWidth
{
    /// <summary>The widest that the processor runs fast.</summary>
    Automatic,

    /// <summary>One number at a time.</summary>
    Scalar,

    /// <summary><see cref="Vector{T}"/>: 256 bits on x64, 128 on Arm.</summary>
    Narrow,

    /// <summary>AVX-512. Where the processor lacks it, making a model throws <see cref="PlatformNotSupportedException"/>.</summary>
    Wide,
}

/// <summary>How the kernels of a generated model run. On one machine, no option changes a bit of any result.</summary>
public sealed record KernelOptions
{
    /// <summary>The most threads that one call on a large state or batch may use; one for each core if left out.</summary>
    public int MaxThreads
    {
        get;
        init => field = Counts.Positive(value);
    } = Environment.ProcessorCount;

    /// <summary>The vector width; <see cref="VectorWidth.Automatic"/> if left out.</summary>
    public VectorWidth Width
    {
        get;
        init => field = Enum.IsDefined(value) ? value : throw new ArgumentOutOfRangeException(nameof(Width), value, "Give Automatic, Scalar, Narrow or Wide.");
    }
}
