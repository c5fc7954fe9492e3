namespace BetheGen;

/// <summary>Picks the family of a shape, and checks the parameters against it, the same way for generated and interpreted models.</summary>
internal static class FamilyList
{
    public static ChainFamily Of(ChainShape shape, ChainParameters parameters) => Checked<ChainFamily>(shape, parameters, () => shape.Boundary switch
    {
        Boundary.Periodic => new RingChain(shape, parameters),
        Boundary.General => new GeneralChain(shape, parameters.ForSites(shape.Sites)),
        _ => new OpenChain(shape, parameters.ForSites(shape.Sites)),
    });

    public static GaudinFamily Of(ChainShape shape, GaudinParameters parameters) => Checked<GaudinFamily>(shape, parameters, () => shape.Boundary switch
    {
        Boundary.Periodic => new GaudinRing(shape, parameters),
        Boundary.General => throw new ArgumentException("A Gaudin model has no General boundary; give Diagonal, Triangular or Periodic.", nameof(shape)),
        _ => new OpenGaudin(shape, parameters),
    });

    /// <summary>The family of a model that a solver has been given.</summary>
    public static Family Of(IBetheModel model)
    {
        ArgumentNullException.ThrowIfNull(model);
        return model switch
        {
            ISpinChain chain => Of(chain.Shape, chain.Parameters),
            IGaudinModel gaudin => Of(gaudin.Shape, gaudin.Parameters),
            _ => new ForeignFamily(model),
        };
    }

    private static T Checked<T>(ChainShape shape, object parameters, Func<T> create)
        where T : Family
    {
        ArgumentNullException.ThrowIfNull(shape);
        ArgumentNullException.ThrowIfNull(parameters);
        T family = create();
        return family.Faults().FirstOrDefault() is { } fault ? throw new ArgumentException(fault, nameof(parameters)) : family;
    }
}
