using System.Reflection;

namespace BetheGen.Tests;

public enum Engine
{
    Interpreted,
    Generated,
}

/// <summary>The same shapes on the interpreter and as generated classes, for tests that must hold on both.</summary>
internal static class TwoEngines
{
    private static readonly Dictionary<(bool IsGaudin, ChainShape Shape), Type> Declared = typeof(RefineAndInputModels).GetNestedTypes().ToDictionary(type =>
    {
        ModelAttribute model = type.GetCustomAttribute<ModelAttribute>()!;
        return (model is GaudinModelAttribute, model.Sites > 0 ? SpinHalf(model.Sites, model.Magnons, model.Boundary) : new(model.Spins, model.Magnons, model.Boundary));
    });

    /// <summary>Past the limits of both states and coefficient tables.</summary>
    public static ChainShape Long { get; } = SpinHalf(44, 21, Boundary.Triangular);

    public static ChainShape Mixed(Boundary boundary, int magnons = 2) => new([0.5, 1, 1.5], magnons, boundary);

    public static ChainShape SpinHalf(int sites, int magnons, Boundary boundary) => new([.. Enumerable.Repeat(0.5, sites)], magnons, boundary);

    public static IMonodromy Chain(this Engine engine, ChainShape shape, ChainParameters parameters) =>
        engine == Engine.Interpreted ? new InterpretedChain(shape, parameters)
        : Declared.TryGetValue((false, shape), out Type? type) ? Create<IMonodromy, ChainParameters>(type, parameters)
        : GeneratedModels.Chain(shape, parameters);

    public static ISpinChain SpinChain(this Engine engine, ChainShape shape, ChainParameters parameters) => (ISpinChain)engine.Chain(shape, parameters);

    public static IGaudinModel Gaudin(this Engine engine, ChainShape shape, GaudinParameters parameters) =>
        engine == Engine.Interpreted ? new InterpretedGaudin(shape, parameters)
        : Declared.TryGetValue((true, shape), out Type? type) ? Create<IGaudinModel, GaudinParameters>(type, parameters)
        : GeneratedModels.Gaudin(shape, parameters);

    /// <summary>A "chain", a "rational" chain or a "gaudin" model, at random parameters.</summary>
    public static IBetheModel Random(this Engine engine, string family, ChainShape shape, Draw draw) =>
        family == "gaudin" ? engine.Gaudin(shape, draw.Gaudin(shape)) : engine.SpinChain(shape, draw.Chain(shape, family == "rational"));

    private static TModel Create<TModel, TParameters>(Type type, TParameters parameters) =>
        (TModel)type.GetConstructor([typeof(TParameters)])!.Invoke(BindingFlags.DoNotWrapExceptions, null, [parameters], null);
}
