using System.Buffers;

namespace BetheGen;

/// <summary>A span of complex numbers on loan from the shared pool, not cleared.</summary>
internal readonly ref struct Rented(int length)
{
    private readonly Complex[] array = ArrayPool<Complex>.Shared.Rent(length);

    public Span<Complex> Span => array.AsSpan(0, length);

    public void Dispose() => ArrayPool<Complex>.Shared.Return(array);
}
