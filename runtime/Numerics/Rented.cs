using System.Buffers;

namespace BetheGen;

/// <summary>A span of complex numbers on loan from the shared pool, not cleared. A large one is left to the garbage collector, since the pool would keep it.</summary>
internal readonly ref struct Rented(int length)
{
    private const int MostPooled = 1 << 19;

    private readonly Complex[] array = length <= MostPooled ? ArrayPool<Complex>.Shared.Rent(length) : GC.AllocateUninitializedArray<Complex>(length);

    public Span<Complex> Span => array.AsSpan(0, length);

    public void Dispose()
    {
        if (length <= MostPooled)
            ArrayPool<Complex>.Shared.Return(array);
    }
}
