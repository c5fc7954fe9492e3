using System.Diagnostics.CodeAnalysis;
using BetheGen.Kernels;

namespace BetheGen;

/// <summary>Fast models for a shape that is known only at run time. They run on the stock kernels: those of a generated class, with loops for the sizes.</summary>
[SuppressMessage("ApiDesign", "RS0026", Justification = "The type of the parameters tells the overloads apart.")]
public static class ShapeModels
{
    /// <summary>Makes a chain.</summary>
    /// <param name="shape">Its shape.</param>
    /// <param name="parameters">Its parameters.</param>
    /// <param name="options">How its kernels run.</param>
    /// <exception cref="ArgumentException">The parameters are not finite, or do not suit the shape.</exception>
    public static ISpinChain Create(this ChainShape shape, ChainParameters parameters, KernelOptions? options = null) => new CompiledShape(shape).Chain(parameters, options ?? new());

    /// <summary>Makes a Gaudin model.</summary>
    /// <inheritdoc cref="Create(ChainShape, ChainParameters, KernelOptions)"/>
    public static IGaudinModel Create(this ChainShape shape, GaudinParameters parameters, KernelOptions? options = null) => new CompiledShape(shape).Gaudin(parameters, options ?? new());
}
