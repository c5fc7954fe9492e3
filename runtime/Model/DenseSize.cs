using static System.FormattableString;

namespace BetheGen;

/// <summary>The limit on a matrix with a row and a column for each root.</summary>
internal static class DenseSize
{
    /// <summary>Its entries must fit in one array, with a few columns to spare.</summary>
    public const int Most = 46_000;

    /// <exception cref="NotSupportedException">The size is past the limit.</exception>
    public static int Checked(int size, int most = Most) => size <= most ? size : throw new NotSupportedException(Invariant(
        $"This needs a dense matrix for {size:N0} roots, past the limit of {most:N0}. Choose fewer sites or magnons."));

    public static T[] Square<T>(int size) => new T[Checked(size) * size];
}
