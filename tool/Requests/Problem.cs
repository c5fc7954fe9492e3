using System.Numerics;

namespace BetheGen.Requests;

/// <summary>A request that has been checked, with its model on the stock kernels.</summary>
internal sealed class Problem
{
    private Problem(Request request, IBetheModel model) => (Request, Model) = (request, model);

    /// <inheritdoc cref="RequestChecks.Complete"/>
    public Request Request { get; }

    /// <summary>An <see cref="ISpinChain"/> or an <see cref="IGaudinModel"/>.</summary>
    public IBetheModel Model { get; }

    /// <summary>η of a chain, whose usual rapidities are μ + η/2.</summary>
    public Complex? Eta => (Model as ISpinChain)?.Parameters.Eta;

    /// <summary>Whether no coupling of the Hamiltonian has an imaginary part.</summary>
    public bool HasRealCouplings => Request.Numbers().All(entry => entry.Option == "probe" || entry.Values.All(value => value.Imaginary == 0));

    /// <summary>The operator whose eigenvalues are given, in words.</summary>
    public string Convention => Request.Kind switch
    {
        ModelKind.Pairing => "H = Σ 2ε_m N_m − g Σ P†_m P_n, with m = n included; a pair is a magnon",
        ModelKind.CentralSpin => "H = B Sᶻ₀ + Σ A_n S₀·S_n, with S = σ/2 for spin 1/2",
        ModelKind.GaudinRing when Request.Rational => "H_m = B Sᶻ_m + Σ S_m·S_n / (α_m − α_n)",
        ModelKind.GaudinRing => "H_m = B Sᶻ_m + Σ (SˣSˣ + SʸSʸ + ch(α_m − α_n) SᶻSᶻ)_mn / sh(α_m − α_n)",
        ModelKind.OpenGaudin => "The H_m of the open Gaudin model of arXiv:1705.02235",
        ModelKind.Ring when Request.Spins is [0.5] => "H = Σ (SˣSˣ + SʸSʸ + Δ SᶻSᶻ), with S = σ/2; the closing bond has ½ (e^(iφ) S⁺_N S⁻₁ + h.c.)",
        ModelKind.Ring when Request.Spins is [_] => "H = −Σ_bonds Σ_J P_J Σ_(k=J+1..2s) sh η coth kη, with Δ = ch η; P_J projects a bond on the spin J",
        ModelKind.OpenChain when Request.Spins is [0.5] => "H = Σ (SˣSˣ + SʸSʸ + Δ SᶻSᶻ) + h_L Sᶻ₁ + h_R Sᶻ_N, with S = σ/2",
        ModelKind.TiltedChain when Request.Spins is [0.5] => "H = Σ (SˣSˣ + SʸSʸ + Δ SᶻSᶻ) + h_L·S₁ + h_R·S_N, with S = σ/2",
        _ => "No H: the transfer matrix t(λ) of arXiv:1705.02235, with the η and the ends that these couplings give a chain of spin 1/2",
    };

    /// <exception cref="RefusalException">The request names no model.</exception>
    public static Problem Of(Request request, KernelOptions? options = null)
    {
        request = RequestChecks.Complete(request);
        try
        {
            ChainShape shape = ShapeOf(request);
            return new(request, request.IsChain ? shape.Create(ChainOf(request), options) : shape.Create(GaudinOf(request), options));
        }
        catch (ArgumentException error)
        {
            throw RefusalException.From(Culprit(request, error), error);
        }
    }

    private static ChainShape ShapeOf(Request request) => new(
        [.. request.Spins is [double spin] ? Enumerable.Repeat(spin, request.Sites!.Value) : request.Spins!],
        request.Magnons ?? 0,
        request.Kind switch { ModelKind.OpenChain or ModelKind.OpenGaudin => Boundary.Diagonal, ModelKind.TiltedChain => Boundary.General, _ => Boundary.Periodic });

    private static ChainParameters ChainOf(Request request)
    {
        double delta = request.Delta!.Value;

        // In half turns, so that an angle of π gives w = −1 exactly.
        (double sin, double cos) = double.SinCosPi((request.Twist ?? 0) / Math.PI);
        return (request.Left, request.Right) switch
        {
            ([var left], [var right]) => ChainParameters.FromHamiltonian(delta, left, right),
            ({ } left, { } right) => ChainParameters.FromFields(delta, new(left[0], left[1], left[2]), new(right[0], right[1], right[2])),
            _ => ChainParameters.FromHamiltonian(delta) with { Twist = new(cos + 0.0, sin + 0.0) },
        };
    }

    private static GaudinParameters GaudinOf(Request request) => request.Kind switch
    {
        ModelKind.Pairing => GaudinParameters.FromPairing(request.Levels!, request.Coupling!.Value),
        ModelKind.CentralSpin => GaudinParameters.FromCentralSpin(request.Bath!, request.Field!.Value),
        ModelKind.GaudinRing => new() { Inhomogeneities = request.Gaudin!, Rational = request.Rational, Field = request.Field!.Value },
        _ => new() { Inhomogeneities = request.Gaudin!, Rational = request.Rational, Reflection = new(request.Xi!.Value) },
    };

    // A fault of the parameters starts with the name of the one that has it.
    private static string Culprit(Request request, ArgumentException error) => error.ParamName switch
    {
        "spins" or "magnons" or "levels" or "coupling" => error.ParamName,
        _ => (error.Message.Split(' ', '.', '[')[0], request.Kind) switch
        {
            ("Left", _) => "left",
            ("Right", _) => "right",
            ("Reflection", _) => "xi",
            (_, ModelKind.Pairing) => "levels",
            (_, ModelKind.CentralSpin) => "bath",
            _ => request.IsChain ? "delta" : "gaudin",
        },
    };
}
