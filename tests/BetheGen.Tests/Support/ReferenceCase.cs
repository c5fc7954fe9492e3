using System.Text.Json.Nodes;

namespace BetheGen.Tests;

/// <summary>One entry of a file in Cases/.</summary>
internal sealed record ReferenceCase(JsonNode Json)
{
    public string Name => (string)Json["name"]!;

    public bool IsGaudin => (string)Json["model"]! == "gaudin";

    public ChainShape Shape => new(
        [.. Json["spins"]!.AsArray().Select(spin => (double)spin!)], (int)Json["magnons"]!, Enum.Parse<Boundary>((string)Json["boundary"]!));

    public GaudinParameters GaudinParameters => new() { Inhomogeneities = Numbers("inhomogeneities"), Reflection = End("left") };

    public ChainParameters ChainParameters
    {
        get
        {
            if (Json["hamiltonian"] is { } h)
                return ChainParameters.FromHamiltonian((double)h["delta"]!, ToNumber(h["left"]), ToNumber(h["right"]));
            var bulk = new ChainParameters { Eta = Number("eta"), Inhomogeneities = Numbers("inhomogeneities"), Rational = (bool?)Json["rational"] ?? false };
            return Json["twist"] is null ? bulk with { Left = End("left"), Right = End("right") } : bulk with { Twist = Number("twist") };
        }
    }

    public static IReadOnlyList<ReferenceCase> Load(string file) =>
        [.. JsonNode.Parse(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "Cases", $"{file}.json")))!.AsArray().Select(json => new ReferenceCase(json!))];

    public static Complex[] ToNumbers(JsonNode? list) => list is null ? [] : [.. list.AsArray().Select(ToNumber)];

    public Complex Number(string key) => ToNumber(Json[key]);

    public Complex[] Numbers(string key) => ToNumbers(Json[key]);

    private static Complex ToNumber(JsonNode? pair) => new((double)pair![0]!, (double)pair[1]!);

    private Reflection End(string key) =>
        new(ToNumber(Json[key]!["xi"]), ToNumber(Json[key]!["psi"])) { Kappa = ToNumber(Json[key]!["kappa"]), Phi = ToNumber(Json[key]!["phi"]) };
}
