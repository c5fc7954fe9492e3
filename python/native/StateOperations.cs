using System.Numerics;
using BetheGen.Requests;
using static System.FormattableString;

namespace BetheGen.Native;

/// <summary>Values of some states of an earlier result, as an array with a row for each.</summary>
internal sealed class StateOperations(Arguments arguments, Call call)
{
    // 4 GiB, which is held twice while Python copies it.
    private const long MostValues = 1 << 28;

    private readonly BetheState[] states = Chosen(arguments, "states", "rows");

    private BetheState Other => Chosen(arguments, "other", "other_rows")[0];

    public Reply Vectors() => Rows(arguments.Kept<BetheState[]>("states") is [var first, ..] ? first.Model.Shape.Dimension : 0, state => state.Vector());

    public Reply Overlaps()
    {
        BetheState other = Other;
        return Each(state => state.Overlap(other));
    }

    public Reply Transitions()
    {
        (SpinOperator op, BetheState other) = (Solvers.Operator(arguments.Text("operator") ?? throw Arguments.Missing("operator")), Other);
        int site = arguments.Integer("site") ?? throw Arguments.Missing("site");
        return Each(state => state.Transition(op, site, other));
    }

    public Reply Expectations()
    {
        string operators = arguments.Text("operators") ?? throw Arguments.Missing("operators");
        int[] sites = arguments.Integers("sites") ?? throw Arguments.Missing("sites");
        RequestChecks.Require(operators.All(letter => letter is 'z' or '+' or '-'), "operators", "Give a string of z, + and -.");
        RequestChecks.Require(operators.Length == sites.Length, "sites", Invariant($"There are {sites.Length} sites for {operators.Length} operators; give one for each."));
        (SpinOperator, int)[] product = [.. operators.Select(letter => Solvers.Operator($"{letter}")).Zip(sites)];
        return Each(state => state.Expectation(product));
    }

    public Reply Entropies()
    {
        int cut = arguments.Integer("cut") ?? throw Arguments.Missing("cut");
        return Each(state => state.Entropy(cut));
    }

    public Reply Averages() => Rows<double>(3, state =>
    {
        SpinAverages averages = state.Averages();
        return [averages.Left, averages.Right, averages.Bond];
    });

    public Reply Eigenvalues()
    {
        Complex[] points = arguments.Numbers("lam") ?? throw Arguments.Missing("lam");
        return Rows(points.Length, state => Array.ConvertAll(points, state.Eigenvalue));
    }

    private static BetheState[] Chosen(Arguments arguments, string handle, string rows)
    {
        BetheState[] all = arguments.Kept<BetheState[]>(handle);
        return Array.ConvertAll(arguments.Integers(rows)!, row => all[row]);
    }

    private Reply Each<T>(Func<BetheState, T> value)
        where T : unmanaged => Rows<T>(null, state => [value(state)]);

    private Reply Rows<T>(int? width, Func<BetheState, T[]> row)
        where T : unmanaged
    {
        long length = (long)states.Length * (width ?? 1);
        if (length > MostValues)
            throw new NotSupportedException(Invariant($"{states.Length:N0} states with {width:N0} values each are past the limit of {MostValues:N0}. Take a slice of the states at a time."));
        var values = new T[length];
        for (int i = 0; i < states.Length; i++)
        {
            call.CancellationToken.ThrowIfCancellationRequested();
            row(states[i]).CopyTo(values, i * (width ?? 1));
            call.Report((i + 1.0) / states.Length);
        }

        var reply = new Reply();
        reply["values"] = reply.Array(values, width is { } columns ? [states.Length, columns] : null);
        return reply;
    }
}
