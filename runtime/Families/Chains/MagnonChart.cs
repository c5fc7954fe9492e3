using BetheGen.Kernels;

namespace BetheGen;

/// <summary>
/// One path along a <see cref="MagnonLeg"/>. A free wave has the coordinate log x. A link ties x^Sign to an end, or to another wave to the
/// power OtherSign, as a <see cref="MagnonTie{T, TReal, TScalar}"/>.
/// </summary>
internal sealed class MagnonChart<T>(MagnonLeg leg) : Chart<T>(leg.Family.RootCount)
    where T : struct, IScalar<T>
{
    /// <summary>A ratio below this becomes a link.</summary>
    public const double Small = 0.07;

    /// <summary>What a change of a coordinate counts in the size of a step. Those of links move far, and the equations are nearly linear in them.</summary>
    public const double CoordinateWeight = 0.2;

    // A link stays one until the logarithm of its ratio is this.
    private const double LogLoose = -1.2;

    private readonly T[] curves = Array.ConvertAll(leg.Curves, T.From), waves = new T[2 * leg.Family.RootCount], rates = new T[leg.Family.RootCount];
    private readonly T[] oldCoordinates = new T[leg.Family.RootCount], oldTangent = new T[leg.Family.RootCount];

    public override MagnonCorrector<T, double, ScalarLanes, T> Corrector => field ??= new(leg, leg.Family.Stock.Paths<T>(), [this]);

    public T Time { get; private set; }

    /// <summary>The small ratios of the last evaluation that are not links.</summary>
    public List<(double LogSize, int Root, Link Link)> SmallFactors { get; } = [];

    /// <summary>The roots whose links had large factors there.</summary>
    public List<int> LooseRoots { get; } = [];

    public void ForgetFactors()
    {
        SmallFactors.Clear();
        LooseRoots.Clear();
    }

    /// <summary>A wave or its inverse, at the last <see cref="Place"/>.</summary>
    public T Wave(int root, int sign) => waves[(2 * root) + (sign > 0 ? 0 : 1)];

    /// <summary>The change of log x in the last <see cref="Move"/>.</summary>
    public T Rate(int root) => rates[root];

    public override void MoveTo(T time) => Time = time;

    public override bool IsLogarithm(int root) => true;

    // A link moves its wave by less than its coordinate.
    public override double[] Displacements(T[] change) => Array.ConvertAll(change, z => z.Size);

    public override DoubleDouble[] Labels(T[] coordinates)
    {
        Place(coordinates);
        return ParameterValues.Table(Count, i => (leg.Family.HasMirror ? Wave(i, 1) + Wave(i, -1) : Wave(i, 1)).ToDoubleDouble());
    }

    public override Forest BestForest(T[] coordinates)
    {
        Link[] links = Forest.Links;
        bool isKept = SmallFactors.Count == 0;
        for (int i = 0; i < links.Length; i++)
        {
            double logSize = coordinates[i].ToComplex().Real;
            if (!links[i].IsFree && logSize < LogLoose && !LooseRoots.Contains(i))
                SmallFactors.Add((logSize + LogLoose, i, links[i]));
            else
                isKept &= links[i].IsFree;
        }

        return isKept ? Forest : Forest.Span(SmallFactors);
    }

    public override void Convert(Forest target, T[] coordinates, T[] tangent)
    {
        Place(coordinates);
        Move(tangent);
        coordinates.CopyTo(oldCoordinates, 0);
        tangent.CopyTo(oldTangent, 0);
        for (int i = 0; i < Count; i++)
        {
            Link link = target.Links[i];
            (coordinates[i], tangent[i]) = Forest.Holder(i, link) is >= 0 and int holder ? (oldCoordinates[holder], oldTangent[holder])
                : link.IsFree ? (Wave(i, 1).Log(), rates[i]) : Hang(i, link);
        }
    }

    /// <summary>Finds the waves from the coordinates.</summary>
    public void Place(T[] coordinates)
    {
        foreach (int i in Forest.Order)
        {
            Link link = Forest.Links[i];
            T exp = coordinates[i].Exp();
            (T wave, T inverse) = link.IsFree ? (exp, exp.Reciprocal()) : Tie(link).Wave(exp);
            (waves[2 * i], waves[(2 * i) + 1]) = link.Sign < 0 ? (inverse, wave) : (wave, inverse);
        }
    }

    /// <summary>Finds how fast the waves move there, given dz/dt.</summary>
    public void Move(T[] tangent)
    {
        foreach (int i in Forest.Order)
        {
            Link link = Forest.Links[i];
            rates[i] = tangent[i];
            if (link.IsFree)
                continue;
            (T upper, T lower, T byWave, T rest) = Slopes(i, link);
            rates[i] = T.Times(((tangent[i] * upper * lower) - rest) * byWave.Reciprocal(), link.Sign);
        }
    }

    /// <summary>The logarithm of a link's x^Sign + Near, which keeps its digits however small that is.</summary>
    public T LogFactor(int root, T[] coordinates, T times)
    {
        Link link = Forest.Links[root];
        MagnonTie<T, double, T> tie = Tie(link);
        return coordinates[root] + (times * tie.Unit * (1 + (Wave(root, link.Sign) * tie.Far))).Log();
    }

    private (T, T) Hang(int i, Link link)
    {
        (T upper, T lower, T byWave, T rest) = Slopes(i, link);
        upper = upper.Size == 0 ? Math.ScaleB(1, -upper.Bits) : upper;
        return ((upper * (Wave(i, link.Sign) * Tie(link).Unit * lower).Reciprocal()).Log(), ((byWave * T.Times(rates[i], link.Sign)) + rest) * (upper * lower).Reciprocal());
    }

    // The rest is what the time and the other wave add to the rate of log S, times both factors.
    private (T Upper, T Lower, T ByWave, T Others) Slopes(int i, Link link)
    {
        MagnonTie<T, double, T> tie = Tie(link);
        T twoDelta = Curve(0).Value, upper = Wave(i, link.Sign) + tie.Near, lower = Wave(i, -link.Sign) + tie.Far;
        (T byWave, T byOther, T byTime) = tie.Slopes(twoDelta * (Wave(i, 1) + Wave(i, -1) + twoDelta), upper, lower);
        return (upper, lower, byWave, link.IsPair ? byTime + (byOther * T.Times(rates[link.Other], link.OtherSign)) : byTime);
    }

    private MagnonTie<T, double, T> Tie(Link link)
    {
        (T value, T rate) = Curve(link.IsPair ? 0 : 1 + link.Other);
        return !link.IsPair ? new() { Near = value, Unit = 1, Far = value, Rate = rate }
            : new() { Near = Wave(link.Other, link.OtherSign) + value, Unit = Wave(link.Other, link.OtherSign), Far = Wave(link.Other, -link.OtherSign) + value, Rate = rate };
    }

    private (T Value, T Rate) Curve(int k) => MagnonCorrector<T, double, ScalarLanes, T>.Curve(curves.AsSpan(3 * k), Time);
}
