using System.Numerics;
using static System.FormattableString;

namespace BetheGen.Requests;

/// <summary>Refuses options that do not go together, and fills in the defaults. What a model can take is for the library to say.</summary>
internal static class RequestChecks
{
    private const int MostSites = 100_000;

    /// <summary>The request with every option of its model given, and no other. Equal spins stand once.</summary>
    /// <exception cref="RefusalException">An option is out of range or out of place.</exception>
    public static Request Complete(Request request)
    {
        foreach ((string option, IReadOnlyList<Complex> values) in request.Numbers())
        {
            Require(values.Count > 0, option, "The list is empty; give at least one number.");
            Require(values.All(Complex.IsFinite), option, "A value is not finite; give finite numbers.");
            Require(option is not ("left" or "right") || values.Count is 1 or 3, option, $"There are {values.Count} values; give the field along z, or its x, y and z.");
        }

        Require(Math.Abs(request.Twist ?? 0) <= 1000, "twist", "So large an angle has lost its digits; give one within ±1000 radians.");
        CheckPlaces(request);
        int sites = CountSites(request);
        IReadOnlyList<double> spins = request.Spins ?? [Request.DefaultSpin];
        spins = spins.All(spin => spin == spins[0]) ? [spins[0]] : spins;
        int half = (int)Math.Clamp(spins.Count == 1 ? sites * spins[0] : spins.Sum(), 0, int.MaxValue);
        ModelKind kind = request.Kind;
        return request with
        {
            Sites = sites,
            Spins = spins,
            Magnons = kind == ModelKind.TiltedChain ? null : request.Magnons ?? half,
            Delta = request.IsChain ? request.Delta ?? Request.DefaultDelta : null,
            Left = End(request.Left),
            Right = End(request.Right),
            Twist = kind == ModelKind.Ring ? request.Twist ?? 0 : null,
            Field = kind is ModelKind.CentralSpin or ModelKind.GaudinRing ? request.Field ?? 0 : null,
        };

        IReadOnlyList<Complex>? End(IReadOnlyList<Complex>? field) => kind switch
        {
            ModelKind.OpenChain => field ?? [0],
            ModelKind.TiltedChain => field is { Count: 3 } ? field : [0, 0, field?[0] ?? 0],
            _ => null,
        };
    }

    public static void Require(bool holds, string option, string cause)
    {
        if (!holds)
            throw new RefusalException(option, cause);
    }

    private static void CheckPlaces(Request request)
    {
        ModelKind kind = request.Kind;
        string chosen = kind switch { ModelKind.Pairing => "{levels}", ModelKind.CentralSpin => "{bath}", _ => "{gaudin}" };
        string otherModel = $"It is for another model than that of {chosen}; leave one of them out.";
        Require(request.Bath is null || kind == ModelKind.CentralSpin, "bath", otherModel);
        Require(request.Gaudin is null || kind is ModelKind.OpenGaudin or ModelKind.GaudinRing, "gaudin", otherModel);
        Require(request.Delta is null || request.IsChain, "delta", otherModel);
        Require(!request.Ring || kind is ModelKind.Ring or ModelKind.GaudinRing, "ring", otherModel);
        foreach ((string option, IReadOnlyList<Complex>? field) in new[] { ("left", request.Left), ("right", request.Right) })
        {
            Require(field is null or [{ Real: 0, Imaginary: 0 }] || kind is ModelKind.OpenChain or ModelKind.TiltedChain, option,
                request.IsChain ? "A ring has no ends; leave this out, or {ring}." : otherModel);
        }

        Require(request.Twist is null or 0 || kind == ModelKind.Ring, "twist", request.IsChain ? "Only a ring has a twist; add {ring}, or leave this out." : otherModel);
        Require(request.Magnons is null || kind != ModelKind.TiltedChain, "magnons", "A field with x, y and z conserves no magnons, so all states are one sector; leave this out.");
        Require(request.Coupling is null == (kind != ModelKind.Pairing), "coupling", request.Coupling is null ? "The pairing model of {levels} needs its g; give it." : "It is the g of the pairing model; add {levels}, or leave this out.");
        Require(request.Field is null or 0 || kind is ModelKind.CentralSpin or ModelKind.GaudinRing, "field",
            "It is the B of a central spin ({bath}) or of a Gaudin ring ({gaudin} and {ring}); the fields of a chain are {left} and {right}.");
        Require(request.Xi is null == (kind != ModelKind.OpenGaudin), "xi",
            request.Xi is null ? "An open Gaudin model needs its ξ; give it, or add {ring}." : "It is the ξ of an open Gaudin model, which has {gaudin} and no {ring}; leave it out.");
        Require(!request.Rational || request.Gaudin is not null, "rational", "It is for {gaudin}; a chain is rational where {delta} is 1 or -1.");
    }

    private static int CountSites(Request request)
    {
        (string Option, int? Sites)[] counts =
        [
            ("levels", request.Levels?.Count), ("bath", request.Bath?.Count + 1), ("gaudin", request.Gaudin?.Count),
            ("spins", request.Spins is { Count: > 1 } spins ? spins.Count : null), ("sites", request.Sites),
        ];
        counts = [.. counts.Where(count => count.Sites is not null).DefaultIfEmpty(("sites", Request.DefaultSites))];
        foreach ((string option, int? sites) in counts)
        {
            Require(sites is >= 1 and <= MostSites, option, Invariant($"There are {sites} sites; give from 1 to {MostSites}."));
            Require(sites == counts[0].Sites, option, Invariant($"It makes {sites} sites, but {{{counts[0].Option}}} makes {counts[0].Sites}; let them agree."));
        }

        return counts[0].Sites!.Value;
    }
}
