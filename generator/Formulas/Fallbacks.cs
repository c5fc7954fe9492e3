using BetheGen.Generator.Diagnostics;
using BetheGen.Generator.Parsing;
using Microsoft.CodeAnalysis;
using static System.FormattableString;

namespace BetheGen.Generator.Formulas;

/// <summary>Tells the user where a shape is past a <see cref="Budget"/>, and which kernels it is too large to have.</summary>
internal static class Fallbacks
{
    public static IReadOnlyList<Diagnostic> Of(string name, ShapeSpec shape, Location location)
    {
        var report = new Report();
        if (string.Join("; ", Loops(shape)) is { Length: > 0 } loops)
            report.Add(Rules.Loops, location, name, loops);
        if (!shape.HasStates)
            report.Add(Rules.NoStates, location, name, Limits.StateDimension);
        if (shape is { IsGaudin: false, Boundary: BoundaryKind.Triangular or BoundaryKind.Diagonal, Magnons: > Limits.TableMagnons })
            report.Add(Rules.NoCoefficients, location, name, Limits.TableMagnons);
        return report.Diagnostics;
    }

    private static IEnumerable<string> Loops(ShapeSpec shape)
    {
        if (shape is { HasAnsatz: true, IsGaudin: false } && shape.TwiceSpins.Distinct().Count() > Budget.DistinctSpins)
            yield return Invariant($"the sites in the eigenvalue, the equations and the Jacobian (more than {Budget.DistinctSpins} distinct spins)");
        if (shape.HasAnsatz && !Budget.UnrollsFactors(shape))
            yield return Invariant($"the eigenvalue and the equations (Sites + Magnons > {Budget.Factors})");
        if (shape is { HasAnsatz: true, Magnons: > 0 } && shape.Sites + shape.Magnons > Budget.JacobianFactors)
            yield return Invariant($"the Jacobian (Sites + Magnons > {Budget.JacobianFactors})");
        if (shape is { HasCoefficients: true, Magnons: > Budget.TableMagnons })
            yield return Invariant($"the coefficients (Magnons > {Budget.TableMagnons})");
        int twiceSpin = shape.IsGaudin ? Budget.GaudinTwiceSpin : Budget.LaxTwiceSpin;
        if (shape.HasStates && shape.TwiceSpins.Max() > twiceSpin)
            yield return $"the operators on a site (spin > {Model.SpinText(twiceSpin)})";
    }
}
