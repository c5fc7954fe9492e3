using System.Numerics;
using BetheGen.Requests;

namespace BetheGen.Native;

/// <summary>Makes the models whose kernels Python calls.</summary>
internal static class ModelOperations
{
    public static Reply FromKeywords(Arguments arguments) => Describe(arguments.Problem().Model);

    /// <summary>The paper's chain, which no option of the command line reaches.</summary>
    public static Reply Triangular(Arguments arguments)
    {
        var shape = new ChainShape(arguments.Reals("spins") ?? throw Arguments.Missing("spins"), arguments.Integer("magnons") ?? throw Arguments.Missing("magnons"), Boundary.Triangular);
        (Complex[] xi, Complex[] psi, Complex[] kappa) = (Ends("xi"), Ends("psi"), Ends("kappa"));
        var parameters = new ChainParameters
        {
            Eta = arguments.Number("eta") ?? throw Arguments.Missing("eta"),
            Inhomogeneities = arguments.Numbers("inhomogeneities") ?? [],
            Left = new(xi[0], psi[0]) { Kappa = kappa[0] },
            Right = new(xi[1], psi[1]) { Kappa = kappa[1] },
        };
        return Describe(shape.Create(parameters, arguments.KernelOptions()));

        Complex[] Ends(string name) => arguments.Numbers(name) is [_, _] pair ? pair : throw new RefusalException(name, "Give two values, for the left end and the right.");
    }

    private static Reply Describe(IBetheModel model)
    {
        ChainShape shape = model.Shape;
        var reply = new Reply { Kept = model, ["sites"] = shape.Sites, ["dimension"] = shape.HasStates ? shape.Dimension : null };
        reply["root_count"] = shape.Boundary == Boundary.General ? (int)(2 * shape.Spins.Sum()) : shape.Magnons;
        reply["eta"] = reply.Number((model as ISpinChain)?.Parameters.Eta);
        return reply;
    }
}
