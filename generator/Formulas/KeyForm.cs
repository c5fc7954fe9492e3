using BetheGen.Generator.Graphs;

namespace BetheGen.Generator.Formulas;

/// <summary>What the kernels need of a site or a root, chosen so that the sinh factors of two points are one subtraction.</summary>
internal abstract class KeyForm
{
    /// <summary>The numbers in a key.</summary>
    public abstract int Length { get; }

    public abstract string Meaning { get; }

    public abstract Expr[] Of(Point point);

    /// <summary>The factors that tie u + kη to the point of a key.</summary>
    public abstract Expr Gap(Point point, Steps k, Expr[] key);

    /// <summary>⟨u + kη, v⟩: those sinh factors alone.</summary>
    public virtual Expr Bracket(Point point, Steps k, Point other) => Gap(point, k, other.Key);
}

/// <summary>For models in which −u is an image of u. The gap is sh(u + kη − v) sh(u + kη + v).</summary>
internal sealed class MirrorKeys : KeyForm
{
    public override int Length => 1;

    public override string Meaning => "y = sh²u, so that y(u) − y(v) = sh(u − v) sh(u + v)";

    public override Expr[] Of(Point point) => [(point.Sinh * point.Sinh).AsKey("y")];

    public override Expr Gap(Point point, Steps k, Expr[] key) => ((k.IsZero ? Of(point)[0] : (point.Sh(k) * point.Sh(k)).Named($"y{k.Name}")) - key[0]).Named($"gap{k.Name}");
}

/// <summary>For rings. The gap is sh(u + kη − v), times e^±(u+v) with the sign of Re u: the other w tends to a constant there, and would cancel.</summary>
internal sealed class RingKeys : KeyForm
{
    public override int Length => 2;

    public override string Meaning => "w± = e^∓u sh u, so that w±(u) − w±(v) = e^∓(u+v) sh(u − v)";

    /// <summary>One value in the lanes where Re u is negative, and another elsewhere.</summary>
    public static Expr BySide(Point point, Expr left, Expr right) => Expr.IfNegative((point.Exp.Size() - point.InverseExp.Size()).Named("realSign"), left, right);

    public override Expr[] Of(Point point) => [(point.InverseExp * point.Sinh).AsKey("w"), (point.Exp * point.Sinh).AsKey("w")];

    public override Expr Gap(Point point, Steps k, Expr[] key)
    {
        Expr other = BySide(point, key[0], key[1]).Named("w"), own = (BySide(point, point.InverseExp, point.Exp) * point.Sh(k)).AsKey($"w{k.Name}");
        return (own - (k.IsZero ? other : BySide(point, point.Power(k), point.Power(-k)) * other)).Named($"gap{k.Name}");
    }

    public override Expr Bracket(Point point, Steps k, Point other) =>
        (Gap(point, k, other.Key) * (BySide(point, point.Exp, point.InverseExp) * BySide(point, other.Exp, other.InverseExp)).Named("inward")).Named($"bracket{k.Name}");
}
