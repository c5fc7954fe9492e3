using System.Runtime.CompilerServices;
using BetheGen.Kernels;

namespace BetheGen;

/// <summary>
/// The Newton step on a <see cref="GeneralLeg"/>, in any precision. The link of a string can be far below the rounding of its roots, so it is
/// taken from the equation of one of them and put into that of the other; the first equation then asks the roots to agree with it.
/// </summary>
internal sealed class GeneralCorrector<T>(GeneralLeg leg, GeneralChart<T> chart) : Corrector<T, double, ScalarLanes, T>([chart])
    where T : struct, IScalar<T>
{
    // For each term its value, and the derivatives of its logarithm by the root and by the time.
    private const int PerRoot = 9;

    private readonly PathKernels<T, double> kernels = leg.Family.Stock.Paths<T>();
    private readonly bool rational = leg.Family.Plane.IsRational;
    private readonly GeneralLevels levels = leg.Levels;
    private readonly GeneralLinks<T> links = new(chart.Count, leg.Family.Plane.IsRational);
    private readonly T[] products = new T[3 * (leg.Levels.Starts.Length - 1)], terms = new T[PerRoot * chart.Count], inverses = new T[2 * chart.Count * chart.Count], moves = new T[chart.Count];
    private readonly bool[] isDone = new bool[chart.Count];

    // A string on the two levels of a site solves the equations and is no state. For a linked root, one over its distance from such a string.
    private readonly double[] nearness = new double[chart.Count];

    /// <summary>In the order of the chart's forest.</summary>
    public PathPoint<T>[] Roots { get; } = new PathPoint<T>[chart.Count];

    [MethodImpl(Hot)]
    public override void Load(int lane, T[] coordinates, bool hasMoved)
    {
        for (int i = 0; i < Count; i++)
        {
            T v = coordinates[chart.Forest.Order[i]], up = rational ? v * v : v.Exp(), down = rational ? v : up.Reciprocal(), scale = 1 / (1 + up.Size + down.Size);
            Roots[i] = rational
                ? new() { Value = v, Up = up * scale, One = scale, Down = v * scale, UpSlope = (v + v) * scale, DownSlope = scale, Key = up, KeySlope = v + v }
                : new() { Value = up, Up = up * scale, One = scale, Down = down * scale, UpSlope = up * scale, DownSlope = -down * scale, Key = up + down, KeySlope = up - down };
        }
    }

    // Each equation is a polynomial, so its value says little: there is no residual to go by.
    [MethodImpl(Hot)]
    protected override double Evaluate()
    {
        links.Find(Roots, chart.Step.Value);
        int[] partners = links.Partners;
        Matrix.Span.Clear();
        Array.Clear(isDone);
        Array.Clear(nearness);
        for (int i = 0; i < Count; i++)
        {
            kernels.GeneralProducts(i, Roots, chart.Factors, levels.Starts, chart.Sites, levels.Ranges, products);
            kernels.GeneralTerms(i, Roots, chart.Factors, products, [partners[2 * i] >> 1, partners[(2 * i) + 1] >> 1], terms.AsSpan(PerRoot * i), inverses.AsSpan(2 * Count * i));
        }

        for (int port = 0; port < partners.Length; port++)
        {
            if (partners[port] >= 0 && partners[port ^ 1] < 0)
                Unlink(port);
        }

        for (int i = 0; i < Count; i++)
        {
            Span<T> row = Row(i);
            if (!isDone[i])
                row[Count] = AddRow(i);
            T scale = 1 / Slope(i);
            foreach (ref T entry in row)
                entry *= scale;
        }

        return 0;
    }

    // Against the distance to the nearest root or image. The curvature of a key over its slope is one over that to the root's own image.
    [MethodImpl(Hot)]
    protected override double Measure()
    {
        double size = 0;
        for (int i = 0; i < Count; i++)
        {
            T step = Row(i)[Count];
            moves[i] = step * Roots[i].KeySlope;
            size = Math.Max(size, step.Size * (rational ? 2 : Math.Max(Roots[i].Key.Size, Roots[i].KeySlope.Size)) / Roots[i].KeySlope.Size);
            size = Math.Max(size, step.Size * nearness[i]);
            for (int j = 0; j < i; j++)
                size = Math.Max(size, (moves[i] - moves[j]).Size / (Roots[i].Key - Roots[j].Key).Size);
        }

        return size;
    }

    private Span<T> Row(int i) => Matrix.Span.Slice(At(i, 0), Count + 2);

    private double Slope(int i)
    {
        double size = 0;
        foreach (T entry in Row(i)[..Count])
            size += entry.Size;
        return size;
    }

    private ref T Term(int port) => ref terms[(PerRoot * (port / 2)) + (3 * (port % 2))];

    private T Rest(int port) => Term(port ^ 1) + terms[(PerRoot * (port / 2)) + 6];

    // Takes the links of a string from its ends, each time from the end whose equation needs the smaller one.
    private void Unlink(int first)
    {
        int[] partners = links.Partners;
        int last = partners[first];
        while (partners[last ^ 1] >= 0)
            last = partners[last ^ 1];
        while (first / 2 != last / 2)
        {
            if (Need(last) < Need(first))
                (first, last) = (last, first);
            Eliminate(first);
            int partner = partners[first];
            (partners[first], partners[partner], first) = (-1, -1, partner ^ 1);
        }
    }

    // The size of the link that a port's equation wants, with how fast that moves with the roots, also by way of the link before it.
    private double Need(int port)
    {
        (int other, int third) = ((PerRoot * (port / 2)) + (3 * (1 - (port % 2))), (PerRoot * (port / 2)) + 6);
        double own = 1 + terms[(PerRoot * (port / 2)) + (3 * (port % 2)) + 1].Size;
        return (Slope(port / 2) + (terms[other].Size * (own + terms[other + 1].Size)) + (terms[third].Size * (own + terms[third + 1].Size))) / Term(port).Size;
    }

    [MethodImpl(Hot)]
    private void Eliminate(int port)
    {
        (int partner, Moving<T> step) = (links.Partners[port], chart.Step);
        (int p, int q) = (port / 2, partner / 2);
        (T own, T other, T one) = (Roots[p].Value, Roots[q].Value, 1);
        ReadOnlySpan<int> columns = [p, q, Count + 1];
        (Moving<T> Link, Moving<T> Own, Moving<T> Other) byOwn = links.Factors(port, new(own, rational ? one : own), new(other), new(step.Value)),
            byOther = links.Factors(port, new(own), new(other, rational ? one : other), new(step.Value)), byTime = links.Factors(port, new(own), new(other), step);
        (T ownBase, T otherBase) = (Term(port) * Roots[p].One, Term(partner) * Roots[q].One);
        T weight = ownBase * byOwn.Own.Value, inverse = weight.Reciprocal(), share = otherBase * byOwn.Other.Value;

        // Where the other terms are steeper than the link, they pin the root, and the roots give the better value.
        bool isFree = Need(port) * Term(port).Size < (weight * byOwn.Link.Rate).Size;
        T link = isFree ? -Rest(port) * inverse : byOwn.Link.Value;
        (Term(port), Term(partner), isDone[p]) = (weight * link, share * link, isFree);
        if (isFree)
            AddRow(p);
        Span<T> row = Row(p), next = Row(q);
        for (int k = 0; k < 3; k++)
        {
            (Moving<T> moved, Moving<T> ownFactor, Moving<T> otherFactor) = k == 0 ? byOwn : k == 1 ? byOther : byTime;
            moved = new(link, isFree ? default : moved.Rate);
            row[columns[k]] += ownBase * (moved * ownFactor).Rate;
            next[columns[k]] += otherBase * (moved * otherFactor).Rate;
        }

        if (!isFree)
            return;
        foreach (int root in columns[..2])
            nearness[root] = Math.Max(nearness[root], Math.Min(terms[(PerRoot * root) + 7].Size / Count, byOwn.Link.Rate.Size / byOwn.Link.Value.Size));

        // The row becomes minus the derivatives of the link that the equation wants.
        for (int j = 0; j < row.Length; j++)
            next[j] -= share * (row[j] *= inverse);
        (row[p], row[q], row[Count], row[Count + 1]) = (row[p] + byOwn.Link.Rate, row[q] + byOther.Link.Rate, byOwn.Link.Value - link, row[Count + 1] + byTime.Link.Rate);
    }

    // Adds the derivatives of the terms, with the links held still, and returns their sum.
    [MethodImpl(Hot)]
    private T AddRow(int i)
    {
        Span<T> row = Row(i), own = terms.AsSpan(PerRoot * i, PerRoot), gaps = inverses.AsSpan(2 * Count * i, 2 * Count);
        (T first, T second) = (own[0] * Roots[i].One, own[3] * Roots[i].One);
        for (int j = 0; j < Count; j++)
            row[j] += j == i ? (own[0] * own[1]) + (own[3] * own[4]) + (own[6] * own[7]) : -Roots[j].KeySlope * ((first * gaps[2 * j]) + (second * gaps[(2 * j) + 1]));
        row[Count + 1] += (own[0] * own[2]) + (own[3] * own[5]) + (own[6] * own[8]);
        return own[0] + own[3] + own[6];
    }
}
