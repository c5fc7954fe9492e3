namespace BetheGen;

/// <summary>The shape of a model, as a declaration gives it: either <see cref="Spins"/>, or <see cref="Sites"/> and <see cref="Spin"/>.</summary>
public abstract class ModelAttribute : Attribute
{
    private protected ModelAttribute()
    {
    }

    /// <summary>The spin of each site, from site 1 to site N.</summary>
    public double[] Spins { get; set; } = [];

    /// <summary>The number of sites, when all have the same <see cref="Spin"/>.</summary>
    public int Sites { get; set; }

    /// <summary>The spin of every site; 0.5 if left out.</summary>
    public double Spin { get; set; } = 0.5;

    /// <summary>The number M of Bethe roots, from 0 to the sum of 2s over the sites.</summary>
    public int Magnons { get; set; }

    /// <summary>The boundary type; <see cref="Boundary.Diagonal"/> if left out.</summary>
    public Boundary Boundary { get; set; }
}

/// <summary>
/// Generates the kernels of an XXZ chain into a partial class. The class gets a constructor that takes <see cref="ChainParameters"/>
/// and implements <see cref="ISpinChain"/>.
/// </summary>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class SpinChainAttribute : ModelAttribute;

/// <summary>
/// Generates the kernels of a Gaudin model, open or a ring, into a partial class. The class gets a constructor that takes
/// <see cref="GaudinParameters"/> and implements <see cref="IGaudinModel"/>.
/// </summary>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class GaudinModelAttribute : ModelAttribute;
