using System.Runtime.CompilerServices;

namespace BetheGen;

/// <summary>
/// Ascending points in groups, with a few nodes to stand for each. A function that is smooth across a group is known at its points from
/// its values at Chebyshev nodes; a group of few points is its own nodes. P is the matrix that interpolates from the nodes to the points.
/// </summary>
internal sealed class Panels(int count)
{
    /// <summary>The nodes of a group that is interpolated.</summary>
    public const int Order = 32;

    private const int Few = 3 * Order / 2;

    // Interpolation gains this factor with each node, if the function has no singular point in the Bernstein ellipse of that size.
    private const double Gain = 3.2, Major = (Gain + (1 / Gain)) / 2, Minor = (Gain - (1 / Gain)) / 2;

    private static readonly (double Sin, double Cos)[] Angles = [.. Enumerable.Range(0, Order).Select(node => Math.SinCos(Math.PI * (node + 0.5) / Order))];

    private readonly List<double> nodes = [];
    private readonly double[] weights = new double[count > Few ? count * Order : 0];

    public List<Group> Groups { get; } = [];

    public IReadOnlyList<double> Nodes => nodes;

    /// <summary>Groups the points.</summary>
    /// <param name="points">The points.</param>
    /// <param name="smooth">The interval outside which each point stands for itself.</param>
    /// <param name="singular">The singular points of the functions, with a period of 2π.</param>
    public void Cover(double[] points, (double From, double To) smooth, IEnumerable<Complex> singular)
    {
        Groups.Clear();
        nodes.Clear();
        int first = points.TakeWhile(point => point <= smooth.From).Count(), end = first + points.Skip(first).TakeWhile(point => point < smooth.To).Count();
        Keep(points, 0, first);
        Divide(points, first, end, end - first > Few ? singular.ToArray() : []);
        Keep(points, end, count);
    }

    /// <summary>Pᵀ · values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Gather(ReadOnlySpan<double> values)
    {
        double[] sums = new double[nodes.Count];
        foreach (Group group in Groups)
        {
            if (group.IsExact)
                values[group.First..group.End].CopyTo(sums.AsSpan(group.Node));
            for (int i = group.First; !group.IsExact && i < group.End; i++)
                RealRows.Subtract(sums.AsSpan(group.Node, Order), -values[i], Weights(i));
        }

        return sums;
    }

    /// <summary>Writes P · values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Spread(ReadOnlySpan<double> values, Span<double> result)
    {
        foreach (Group group in Groups)
        {
            for (int i = group.First; i < group.End; i++)
                result[i] = group.IsExact ? values[group.Node + i - group.First] : RealRows.Dot(Weights(i), values.Slice(group.Node, Order));
        }
    }

    /// <summary>The row of P for an interpolated point, within its group.</summary>
    public Span<double> Weights(int point) => weights.AsSpan(point * Order, Order);

    // The ellipse of a part lies within that of the whole, so a part looks only at the singular points that were near the whole.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Divide(double[] points, int first, int end, Span<Complex> singular)
    {
        if (end - first <= Few)
        {
            Keep(points, first, end);
            return;
        }

        (double centre, double half, int near) = ((points[first] + points[end - 1]) / 2, (points[end - 1] - points[first]) / 2, 0);
        for (int j = 0; j < singular.Length; j++)
        {
            double along = singular[j].Real - centre, across = singular[j].Imaginary / Minor;
            along = (along - (Math.Tau * Math.Round(along / Math.Tau))) / Major;
            if ((along * along) + (across * across) < half * half)
                (singular[near], singular[j], near) = (singular[j], singular[near], near + 1);
        }

        // Doubles must tell the nodes apart.
        if (near == 0 && !(half < 1e-13 * Math.Abs(centre)))
        {
            Interpolate(points, first, end, centre, half);
            return;
        }

        int found = Array.BinarySearch(points, first, end - first, centre), middle = Math.Clamp(found < 0 ? ~found : found, first + 1, end - 1);
        middle = near == 0 ? (first + end) / 2 : middle;
        Divide(points, first, middle, singular[..near]);
        Divide(points, middle, end, singular[..near]);
    }

    private void Keep(double[] points, int first, int end)
    {
        Groups.Add(new(first, end, nodes.Count, IsExact: true));
        nodes.AddRange(points.AsSpan(first..end));
    }

    // The barycentric formula. The nudge makes a point that is a node take that node's value.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Interpolate(double[] points, int first, int end, double centre, double half)
    {
        double[] own = Array.ConvertAll(Angles, angle => centre - (half * angle.Cos)), signed = [.. Angles.Select((angle, node) => node % 2 == 0 ? angle.Sin : -angle.Sin)];
        Groups.Add(new(first, end, nodes.Count, IsExact: false));
        nodes.AddRange(own);
        for (int i = first; i < end; i++)
        {
            Span<double> row = Weights(i);
            double sum = 0;
            for (int node = 0; node < Order; node++)
                sum += row[node] = signed[node] / (points[i] - own[node] + 1e-200);
            sum = 1 / sum;
            foreach (ref double weight in row)
                weight *= sum;
        }
    }

    /// <summary>The points from First up to End, whose nodes start at Node.</summary>
    internal readonly record struct Group(int First, int End, int Node, bool IsExact)
    {
        public int NodeCount => IsExact ? End - First : Order;
    }
}
