using BetheGen.Generator.Diagnostics;
using BetheGen.Generator.Formulas;
using BetheGen.Generator.Parsing;
using Microsoft.CodeAnalysis;
using static System.FormattableString;

namespace BetheGen.Generator.Families;

/// <summary>Tells the user where a shape is past a <see cref="Budget"/>, and which kernels it is too large to have.</summary>
internal static class Fallbacks
{
    public static IReadOnlyList<Diagnostic> Of(string name, ShapeSpec shape, Location location)
    {
        var report = new Report();
        Family family = FamilyList.Of(shape);
        if (string.Join("; ", Loops(family, shape)) is { Length: > 0 } loops)
            report.Add(Rules.Loops, location, name, loops);
        if (!shape.HasStates)
            report.Add(Rules.NoStates, location, name, Limits.StateDimension);
        if (family.HasTable && shape.Magnons > Limits.TableMagnons)
            report.Add(Rules.NoCoefficients, location, name, Limits.TableMagnons);
        return report.Diagnostics;
    }

    private static IEnumerable<string> Loops(Family family, ShapeSpec shape)
    {
        if (family is ChainFamily && shape.TwiceSpins.Distinct().Count() > Budget.DistinctSpins)
            yield return Invariant($"the sites in the eigenvalue, the equations and the Jacobian (more than {Budget.DistinctSpins} distinct spins)");
        if (!family.Model.Fits(Budget.Factors))
            yield return Invariant($"the eigenvalue and the equations (Sites + Magnons > {Budget.Factors})");
        if (family.Model.HasRoots && !family.Model.Fits(Budget.JacobianFactors))
            yield return Invariant($"the Jacobian (Sites + Magnons > {Budget.JacobianFactors})");
        if (family.HasCoefficients && shape.Magnons > Budget.TableMagnons)
            yield return Invariant($"the coefficients (Magnons > {Budget.TableMagnons})");
        if (shape.HasStates && shape.TwiceSpins.Max() > family.UnrolledTwiceSpin)
            yield return $"the operators on a site (spin > {Model.SpinText(family.UnrolledTwiceSpin)})";
    }
}
