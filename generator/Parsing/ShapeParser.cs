using BetheGen.Generator.Diagnostics;

namespace BetheGen.Generator.Parsing;

/// <summary>Reads an attribute into a shape. It refuses what the runtime's ChainShape and FamilyList refuse.</summary>
internal sealed class ShapeParser(Arguments arguments, bool isGaudin, Report report)
{
    public ShapeSpec? Parse()
    {
        if (arguments.Unreadable() is { } location)
        {
            report.Add(Rules.UnreadableArgument, location);
            return null;
        }

        int[]? twiceSpins = arguments.Spins is { } spins ? Listed(spins) : Uniform();
        int? magnons = twiceSpins is null ? null : Magnons(twiceSpins.Sum());
        BoundaryKind? boundary = Boundary();
        return magnons is null || boundary is null ? null : new(isGaudin, new(twiceSpins!), magnons.Value, boundary.Value);
    }

    private int[]? Uniform()
    {
        Argument<int> sites = arguments.Sites ?? new(0, arguments.Attribute);
        Argument<double> spin = arguments.Spin ?? new(0.5, arguments.Attribute);

        // Here and below, every check runs, so that one build shows every fault.
        return IsLength(sites) & IsSpin(spin) ? [.. Enumerable.Repeat((int)(2 * spin.Value), sites.Value)] : null;
    }

    private int[]? Listed(Argument<Argument<double>[]> list)
    {
        Argument<double>[] spins = list.Value;
        if (!IsLength(new(spins.Length, list.Location)) | spins.Count(IsSpin) < spins.Length)
            return null;
        if (arguments.Sites is { } sites && sites.Value != spins.Length)
            report.Add(Rules.Conflict, sites.Location, "Sites", sites.Value, FormattableString.Invariant($"a length of {spins.Length}"));
        else if (arguments.Spin is { } spin && Array.Find(spins, listed => listed.Value != spin.Value) is { } other)
            report.Add(Rules.Conflict, spin.Location, "Spin", spin.Value, FormattableString.Invariant($"a spin of {other.Value}"));
        else
            return [.. spins.Select(listed => (int)(2 * listed.Value))];
        return null;
    }

    private bool IsLength(Argument<int> sites)
    {
        if (sites.Value < 1)
            report.Add(Rules.NoSites, sites.Location);
        else if (sites.Value > Limits.Sites)
            report.Add(Rules.PastLimit, sites.Location, "The number of sites", sites.Value, Limits.Sites);
        else
            return true;
        return false;
    }

    private bool IsSpin(Argument<double> spin)
    {
        if (!(spin.Value > 0 && spin.Value % 0.5 == 0))
            report.Add(Rules.BadSpin, spin.Location, spin.Value);
        else if (spin.Value > Limits.Spin)
            report.Add(Rules.PastLimit, spin.Location, "The spin", spin.Value, Limits.Spin);
        else
            return true;
        return false;
    }

    private int? Magnons(int capacity)
    {
        Argument<int> magnons = arguments.Magnons ?? new(0, arguments.Attribute);
        if (magnons.Value < 0 || magnons.Value > capacity)
            report.Add(Rules.MagnonsOutOfRange, magnons.Location, magnons.Value, Math.Min(capacity, Limits.Magnons));
        else if (magnons.Value > Limits.Magnons)
            report.Add(Rules.PastLimit, magnons.Location, "Magnons", magnons.Value, Limits.Magnons);
        else
            return magnons.Value;
        return null;
    }

    private BoundaryKind? Boundary()
    {
        Argument<int> argument = arguments.Boundary ?? new((int)BoundaryKind.Diagonal, arguments.Attribute);
        var boundary = (BoundaryKind)argument.Value;
        if (!Enum.IsDefined(typeof(BoundaryKind), boundary))
            report.Add(Rules.UnknownBoundary, argument.Location, argument.Value);
        else if (isGaudin && boundary == BoundaryKind.General)
            report.Add(Rules.GaudinBoundary, argument.Location, boundary);
        else
            return boundary;
        return null;
    }
}
