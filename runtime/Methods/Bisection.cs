namespace BetheGen;

/// <summary>Finds a point from its side alone.</summary>
internal static class Bisection
{
    /// <summary>The point in an interval where <paramref name="isBelow"/> turns from true to false. The ends are not evaluated.</summary>
    public static double Find(double from, double to, Func<double, bool> isBelow)
    {
        for (int halving = 0; halving < 52; halving++)
        {
            double middle = (from + to) / 2;
            (from, to) = isBelow(middle) ? (middle, to) : (from, middle);
        }

        return (from + to) / 2;
    }
}
