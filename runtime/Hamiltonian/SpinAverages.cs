namespace BetheGen;

/// <summary>Expectation values in one state, with S = σ/2.</summary>
public readonly record struct SpinAverages
{
    internal SpinAverages(double left, double right, double bond) => (Left, Right, Bond) = (left, right, bond);

    /// <summary>⟨Sᶻ⟩ on site 1.</summary>
    public double Left { get; }

    /// <summary>⟨Sᶻ⟩ on site N.</summary>
    public double Right { get; }

    /// <summary>⟨SᶻSᶻ⟩ of neighbours, averaged over the N − 1 bonds of an open chain or the N bonds of a ring; 0 if there is no bond.</summary>
    public double Bond { get; }

    internal static SpinAverages Of(HamiltonianCouplings couplings, Complex[] unitVector)
    {
        int first = unitVector.Length / 2, bonds = couplings.Bonds;
        (double left, double right, double walls) = (0, 0, 0);
        foreach ((int index, Complex amplitude) in unitVector.Index())
        {
            double weight = amplitude.Magnitude * amplitude.Magnitude;
            int shifted = (index >> 1) | (couplings.IsRing ? index % 2 * first : index & first);
            (left, right, walls) = (left + (weight * (index / first)), right + (weight * (index % 2)), walls + (weight * int.PopCount(index ^ shifted)));
        }

        return new(0.5 - left, 0.5 - right, bonds == 0 ? 0 : 0.25 - (walls / bonds / 2));
    }
}
