using System.Numerics;

namespace BetheGen.Requests;

/// <summary>The kinds of model that a request can name.</summary>
internal enum ModelKind
{
    OpenChain,
    Ring,
    TiltedChain,
    Pairing,
    CentralSpin,
    OpenGaudin,
    GaudinRing,
}

/// <summary>
/// The model that a user asked for. Each property is the option of that name in lower case, and is null or false if it was left out.
/// <see cref="Problem.Of"/> checks it and fills in the defaults.
/// </summary>
internal sealed record Request
{
    public const int DefaultSites = 10;

    public const double DefaultSpin = 0.5, DefaultDelta = 0.6, DefaultProbe = 0.8;

    /// <summary>N. If left out it follows from a list that has a value for each site, or is <see cref="DefaultSites"/>.</summary>
    public int? Sites { get; init; }

    /// <summary>M; half of Σ 2s, rounded down, if left out.</summary>
    public int? Magnons { get; init; }

    /// <summary>One spin for all sites, or one for each.</summary>
    public IReadOnlyList<double>? Spins { get; init; }

    public double? Delta { get; init; }

    /// <summary>The field on site 1: its z component alone, or x, y and z. With three the magnons are not conserved, and all states are one sector.</summary>
    public IReadOnlyList<Complex>? Left { get; init; }

    /// <summary>The same on site N.</summary>
    public IReadOnlyList<Complex>? Right { get; init; }

    public bool Ring { get; init; }

    /// <summary>The angle φ in radians; the closing bond of a ring has w = e^(iφ).</summary>
    public double? Twist { get; init; }

    /// <summary>The ε_m of the pairing model, which needs a <see cref="Coupling"/>.</summary>
    public IReadOnlyList<double>? Levels { get; init; }

    public double? Coupling { get; init; }

    /// <summary>The couplings A_n of a central spin to its bath.</summary>
    public IReadOnlyList<double>? Bath { get; init; }

    /// <summary>B, on a central spin or on a Gaudin ring; 0 if left out.</summary>
    public double? Field { get; init; }

    /// <summary>The α_m of a Gaudin model, which needs <see cref="Ring"/> or <see cref="Xi"/>.</summary>
    public IReadOnlyList<Complex>? Gaudin { get; init; }

    /// <summary>ξ of an open Gaudin model.</summary>
    public Complex? Xi { get; init; }

    /// <summary>Whether a Gaudin model is the isotropic one.</summary>
    public bool Rational { get; init; }

    /// <summary>The λ at which the transfer matrix's eigenvalue is given. If left out, only a chain with no Hamiltonian gives it, at <see cref="DefaultProbe"/>.</summary>
    public Complex? Probe { get; init; }

    public ModelKind Kind =>
        Levels is not null ? ModelKind.Pairing
        : Bath is not null ? ModelKind.CentralSpin
        : Gaudin is not null ? (Ring ? ModelKind.GaudinRing : ModelKind.OpenGaudin)
        : Ring ? ModelKind.Ring
        : Left is { Count: 3 } || Right is { Count: 3 } ? ModelKind.TiltedChain : ModelKind.OpenChain;

    public bool IsChain => Kind is ModelKind.OpenChain or ModelKind.Ring or ModelKind.TiltedChain;

    /// <summary>The options that are given and hold numbers, in the order of the manual.</summary>
    public IEnumerable<(string Option, IReadOnlyList<Complex> Values)> Numbers()
    {
        (string Option, IReadOnlyList<Complex>? Values)[] all =
        [
            ("sites", One(Sites)), ("magnons", One(Magnons)), ("spins", Many(Spins)), ("delta", One(Delta)), ("left", Left), ("right", Right), ("twist", One(Twist)),
            ("levels", Many(Levels)), ("coupling", One(Coupling)), ("bath", Many(Bath)), ("field", One(Field)), ("gaudin", Gaudin), ("xi", One(Xi)), ("probe", One(Probe)),
        ];
        return all.Where(entry => entry.Values is not null).Select(entry => (entry.Option, entry.Values!));

        static Complex[]? One(Complex? value) => value is { } given ? [given] : null;

        static Complex[]? Many(IReadOnlyList<double>? values) => values?.Select(value => (Complex)value).ToArray();
    }
}
