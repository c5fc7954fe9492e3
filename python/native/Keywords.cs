using System.Numerics;
using System.Text.Json.Nodes;
using BetheGen.Requests;

namespace BetheGen.Native;

/// <summary>Python's keywords as the options of the command line, and back.</summary>
internal static class Keywords
{
    public static Problem Problem(this Arguments arguments) => Requests.Problem.Of(
        new()
        {
            Sites = arguments.Integer("sites"),
            Magnons = arguments.Integer("magnons"),
            Spins = arguments.Reals("spins"),
            Delta = arguments.Real("delta"),
            Left = arguments.Numbers("left"),
            Right = arguments.Numbers("right"),
            Ring = arguments.Flag("ring"),
            Twist = arguments.Real("twist"),
            Levels = arguments.Reals("levels"),
            Coupling = arguments.Real("coupling"),
            Bath = arguments.Reals("bath"),
            Field = arguments.Real("field"),
            Gaudin = arguments.Numbers("gaudin"),
            Xi = arguments.Number("xi"),
            Rational = arguments.Flag("rational"),
            Probe = arguments.Number("probe"),
        },
        arguments.KernelOptions());

    public static KernelOptions KernelOptions(this Arguments arguments) => new() { MaxThreads = new Effort { Threads = arguments.Integer("threads") }.ForSpectrum(new()).MaxThreads };

    public static Effort Effort(this Arguments arguments, Call call) => new()
    {
        MaxStates = arguments.Integer("max_states"),
        Threads = arguments.Integer("threads"),
        Target = arguments.Real("target"),
        MaxLines = arguments.Integer("max_lines"),
        TimeLimit = arguments.Real("time_limit"),
        Progress = call,
        Cancellation = call.CancellationToken,
    };

    /// <summary>Adds what every result says of its model: the keywords with their defaults, the Hamiltonian and η.</summary>
    public static Reply Describing(this Reply reply, Problem problem)
    {
        JsonObject keywords = [];
        foreach ((string option, IReadOnlyList<Complex> values) in problem.Request.Numbers().Where(entry => entry.Option != "probe"))
            keywords[option] = values is [var only] ? Value(only) : new JsonArray([.. values.Select(Value)]);
        if (problem.Request.Ring)
            keywords["ring"] = true;
        if (problem.Request.Rational)
            keywords["rational"] = true;
        (reply["parameters"], reply["convention"], reply["eta"]) = (keywords, problem.Convention, reply.Number(problem.Eta));
        return reply;

        JsonNode? Value(Complex value) => value.Imaginary == 0 ? value.Real : reply.Number(value);
    }
}
