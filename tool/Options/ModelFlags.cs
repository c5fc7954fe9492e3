using System.CommandLine;

namespace BetheGen.Tool;

/// <summary>The flags that name a model: from the command line to a request, and back.</summary>
internal static class ModelFlags
{
    public static void AddShapeFlags(this Command command)
    {
        command.AddFlag("sites", "N", $"The length ({Request.DefaultSites}, or as many as a list has)");
        command.AddFlag("magnons", "M", "The flipped spins, or the pairs (half filling)");
        command.AddFlag("spins", "s|list", $"The spin of all sites, or of each, as in 0.5,1,1 ({Request.DefaultSpin})");
        command.AddSwitch("ring", "Close the chain");
    }

    public static void AddChainFlags(this Command command)
    {
        command.AddShapeFlags();
        command.AddFlag("delta", "Δ", $"The anisotropy of H = Σ (SˣSˣ + SʸSʸ + Δ SᶻSᶻ) + h_L·S₁ + h_R·S_N, with S = σ/2 ({Request.DefaultDelta})");
        command.AddFlag("left", "h|x,y,z", "The field h_L: along z, or in any direction; complex too, as 0.4i (0)");
        command.AddFlag("right", "h|x,y,z", "The field h_R (0)");
        command.AddFlag("twist", "φ", "The angle of a ring's twist in radians, such as 0.3 or pi/2 (0)");
    }

    public static void AddModelFlags(this Command command)
    {
        command.AddChainFlags();
        command.AddFlag("levels", "list", "The pairing model Σ 2ε N − g Σ P†P, with these ε");
        command.AddFlag("coupling", "g", "Its coupling");
        command.AddFlag("bath", "list", "The central spin B Sᶻ₀ + Σ A S₀·S, with these A");
        command.AddFlag("gaudin", "list", "A Gaudin model with these α: open with --xi, or a --ring");
        command.AddFlag("field", "B", "The field of a central spin or a Gaudin ring (0)");
        command.AddFlag("xi", "ξ", "The reflection of an open Gaudin model");
        command.AddSwitch("rational", "Make the Gaudin model isotropic");
        command.AddFlag("probe", "λ", $"Also give the transfer matrix's eigenvalue here ({Request.DefaultProbe} for a chain that has no H)");
    }

    public static Request ReadRequest(this ParseResult given) => new()
    {
        Sites = given.Whole("sites"),
        Magnons = given.Whole("magnons"),
        Spins = given.Reals("spins"),
        Ring = given.Switch("ring"),
        Delta = given.Real("delta"),
        Left = given.Numbers("left"),
        Right = given.Numbers("right"),
        Twist = given.Real("twist"),
        Levels = given.Reals("levels"),
        Coupling = given.Real("coupling"),
        Bath = given.Reals("bath"),
        Gaudin = given.Numbers("gaudin"),
        Field = given.Real("field"),
        Xi = given.Number("xi"),
        Rational = given.Switch("rational"),
        Probe = given.Number("probe"),
    };

    /// <summary>The flags of a request, with every digit. Equal requests have equal lines.</summary>
    public static string Line(Request request) => string.Join(' ', request.Numbers().Select(flag => $"{Flags.Spell(flag.Option)}={string.Join(',', flag.Values.Select(NumberText.Of))}")
        .Concat(request.Ring ? ["--ring"] : []).Concat(request.Rational ? ["--rational"] : []));

    /// <summary>The request of a <see cref="Line"/>, or null if it is none.</summary>
    public static Request? FromLine(string line)
    {
        var command = new Command("model");
        command.AddModelFlags();
        try
        {
            return Flags.Parse(command, line.Split(' ')) is { Errors: [] } given ? given.ReadRequest() : null;
        }
        catch (FlagException)
        {
            return null;
        }
    }
}
