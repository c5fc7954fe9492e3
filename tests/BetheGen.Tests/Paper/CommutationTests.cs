using static BetheGen.Tests.Identities;
using Operator = MathNet.Numerics.LinearAlgebra.Matrix<System.Numerics.Complex>;
using State = MathNet.Numerics.LinearAlgebra.Vector<System.Numerics.Complex>;

namespace BetheGen.Tests;

/// <summary>Every relation of Appendix B of the paper.</summary>
public class CommutationTests
{
    private static readonly int[] Both = [0, 1];

    public static TheoryData<int> Seeds => [1, 2, 3];

    [Theory]
    [MemberData(nameof(Seeds))]
    public void RelationsOfTheAnsatz(int seed)
    {
        (PaperChain c, Complex l, Complex[] roots) = PaperChain.Random(seed, 1, Boundary.General);
        Complex m = roots[0], eta = c.Eta, s = Sh(eta), minus = Sh(l - m), plus = Sh(l + m + eta), twoL = Sh((2 * l) + eta), twoM = Sh((2 * m) + eta);
        Operator dl = c.DHat(l), dm = c.DHat(m);
        Commute(c.B(l), c.B(m), "[comm-relBB+CC]");
        Commute(c.C(l), c.C(m), "[comm-relBB+CC]");
        Holds(c.A(l) * c.B(m), (c.BesideAlpha(l, m) * c.B(m) * c.A(l)) + (s * Sh(2 * m) / (minus * twoM) * c.B(l) * c.A(m)) - (s / plus * c.B(l) * dm), "[comm-relAB]");
        Holds(dl * c.B(m), (c.BesideDelta(l, m) * c.B(m) * dl) - (s * Sh(2 * (l + eta)) / (minus * twoL) * c.B(l) * dm)
            + (s * Sh(2 * m) * Sh(2 * (l + eta)) / (twoL * twoM * plus) * c.B(l) * c.A(m)), "[comm-rel-hDB]");
        Holds(Commutator(c.C(l), c.B(m)),
            (s * Sh(2 * l) * Sh(l - m + eta) / (minus * twoL * plus) * c.A(m) * c.A(l)) - (s * s * Sh(2 * l) / (minus * twoL * twoM) * c.A(l) * c.A(m))
            + (s * Sh(l + m) / (minus * plus) * c.A(m) * dl) - (s * Sh(2 * l) / (minus * twoL) * c.A(l) * dm)
            - (s * s / (twoM * plus) * dl * c.A(m)) - (s / plus * dl * dm), "[comm-relCB]");
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void CommutatorsOfTheDiagonalEntries(int seed)
    {
        (PaperChain c, Complex l, Complex[] roots) = PaperChain.Random(seed, 1, Boundary.General);
        Complex m = roots[0], eta = c.Eta, s = Sh(eta), plus = Sh(l + m + eta);
        Complex Factor(Complex x) => Sh(2 * (x + eta)) / Sh((2 * x) + eta);
        Operator exchange = (c.B(l) * c.C(m)) - (c.B(m) * c.C(l));
        Holds(Commutator(c.A(l), c.A(m)), -s / plus * exchange, "[AA]");
        Holds(Commutator(c.A(l), c.DHat(m)), s * Factor(m) / Sh(l - m) * exchange, "[AD]");
        Holds(Commutator(c.DHat(l), c.DHat(m)), s * Factor(l) * Factor(m) / plus * exchange, "[DD]");
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void AOnTwoMagnons(int seed)
    {
        (PaperChain c, Complex l, Complex[] mu) = PaperChain.Random(seed, 2);
        State pair = c.B(mu[0]) * (c.B(mu[1]) * c.Omega);
        Holds(c.A(l) * pair, (c.BesideAlpha(l, mu) * c.Alpha(l) * pair) + Sum(Both, i =>
        {
            Complex x = mu[i], y = mu[1 - i];
            Complex weight = (c.Ratio(x) / Sh(l - x) * c.BesideAlpha(x, y) * c.Alpha(x)) - (c.BesideDelta(x, y) * c.DeltaHat(x) / Sh(l + x + c.Eta));
            return Sh(c.Eta) * weight * (c.B(l) * (c.B(y) * c.Omega));
        }), "[ABBOmega]");
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void DOnTwoMagnonsAndItsMisprint(int seed)
    {
        (PaperChain c, Complex l, Complex[] mu) = PaperChain.Random(seed, 2);
        Complex eta = c.Eta;
        State pair = c.B(mu[0]) * (c.B(mu[1]) * c.Omega);
        Holds(c.DHat(l) * pair, RightSide(printed: false), "[DBBOmega]");
        Fails(c.DHat(l) * pair, RightSide(printed: true), "[DBBOmega]");

        State RightSide(bool printed) => (c.BesideDelta(l, mu) * c.DeltaHat(l) * pair) + Sum(Both, i =>
        {
            Complex x = mu[i], y = mu[1 - i], besideDelta = Sh(x - y + eta) * Sh(x + y + (2 * eta)) / (Sh(x - y) * Sh((printed ? mu[0] : x) + y + eta));
            Complex weight = (c.Ratio(x) / Sh(l + x + eta) * c.BesideAlpha(x, y) * c.Alpha(x)) - (besideDelta * c.DeltaHat(x) / Sh(l - x));
            return Sh(eta) * Sh(2 * (l + eta)) / Sh((2 * l) + eta) * weight * (c.B(l) * (c.B(y) * c.Omega));
        });
    }

    [Theory]
    [MemberData(nameof(Seeds))]
    public void COnTwoMagnonsAndItsMisprint(int seed)
    {
        (PaperChain c, Complex l, Complex[] mu) = PaperChain.Random(seed, 2);
        Complex eta = c.Eta, m1 = mu[0], m2 = mu[1];
        State left = c.C(l) * (c.B(m1) * (c.B(m2) * c.Omega));
        Holds(left, RightSide(printed: false), "[CBBOmega]");
        Fails(left, RightSide(printed: true), "[CBBOmega]");

        Complex Mixed(Complex x, Complex y) => (Sh(l - x) * Sh(l - y)) + (Sh(l + x) * Sh(l + y + (2 * eta)));

        State RightSide(bool printed)
        {
            State kept = Sum(Both, i =>
            {
                Complex x = mu[i], y = mu[1 - i];
                Complex alphaL = c.Ratio(l) * c.BesideAlpha(l, y) * c.Alpha(l), deltaL = c.BesideDelta(l, y) * c.DeltaHat(l);
                Complex alphaX = c.Ratio(x) * c.BesideAlpha(x, y) * c.Alpha(x), deltaX = c.BesideDelta(x, y) * c.DeltaHat(x);
                Complex weight = (((alphaL * alphaX) - (deltaL * deltaX)) / Sh(l + x + eta)) + (((deltaL * alphaX) - (alphaL * deltaX)) / Sh(l - x));
                return Sh(eta) * weight * (c.B(y) * c.Omega);
            });
            Complex replaced =
                (c.Ratio(m1) * c.Ratio(m2) * Sh(m1 + m2) / Sh(m1 + m2 + eta)
                    * ((Sh(l + m1) * Sh(l - m2 + eta)) + (Sh(l - m1) * Sh(l + m2 + eta))) * c.Alpha(m1) * c.Alpha(m2))
                - (c.Ratio(m1) * Sh(m1 - m2 - eta) / Sh(m1 - m2) * Mixed(m1, m2) * c.Alpha(m1) * c.DeltaHat(m2))
                - (c.Ratio(m2) * Sh(m2 - m1 - eta) / Sh(m2 - m1) * (printed ? Mixed(m1, m2) : Mixed(m2, m1)) * c.Alpha(m2) * c.DeltaHat(m1))
                - (Sh(m1 + m2 + (2 * eta)) / Sh(m1 + m2 + eta)
                    * ((Sh(l + m1 + (2 * eta)) * Sh(-l + m2 + eta)) + (Sh(-l + m1) * Sh(l + m2 + eta))) * c.DeltaHat(m1) * c.DeltaHat(m2));
            return kept + (Square(Sh(eta)) / Product(mu, x => Sh(l - x) * Sh(l + x + eta)) * replaced * (c.B(l) * c.Omega));
        }
    }
}
